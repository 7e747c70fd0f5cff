/**
 * SwiftShader checks and branches for every component that it reads from a uniform block, at each step of a
 * ray. So a shader for it reads a small field's values once for a pixel, into variables. Lists stay in the block.
 */
import type { CompiledField } from './compile';

/** With more, reading them all costs more than a pixel of backdrop saves. */
const MOST_ROWS = 160;

/** Defines `numbers(at)` from `listRow(at)`, and `holdNumbers()`, which must be called first. */
export function heldNumbers({ numbers, lists = [] }: CompiledField): string | undefined {
  const rows = Array.from({ length: numbers.length / 4 }, (_, row) => row).filter(
    (row) => !lists.some(({ at, count }) => row >= at && row < at + count),
  );
  if (rows.length > MOST_ROWS) return undefined;
  const skipped = lists.map(({ at, count }) => ` - ${count}u * u32(at > ${at}u)`).join('');
  return `
var<private> held: array<vec4f, ${rows.length}>;
fn numbers(at: u32) -> vec4f { return held[at${skipped}]; }
fn holdNumbers() { ${rows.map((row, place) => `held[${place}] = listRow(${row}u);`).join(' ')} }`;
}
