/** The WGSL functions of a kind, which the functions for a field's structure call. */
import noise from '$shaders/field/noise.wgsl?raw';
import { argument, POINT, type Expression } from '../expression/expression';
import { wgslBody, wgslOf } from '../expression/wgsl';
import type { ModifierKind, ShapeKind } from '../field';
import { blended } from '../kinds/combine';
import { symbolsOf } from '../values';

export const wgslFunction = (head: string, lines: readonly string[]): string =>
  `fn ${head} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;

const settings = argument('settings', 4);

export const BLEND = wgslFunction(
  'blend(a: f32, b: f32, settings: vec4f) -> f32',
  wgslBody(blended(argument('a'), argument('b'), settings.x.as('width'), settings.y.as('style'))),
);

/** A hand-written body, after the values that it names. */
function withValues(kind: ShapeKind | ModifierKind, body: string): string[] {
  const named = Object.entries(symbolsOf(kind.values)).flatMap(([name, symbol]) =>
    new RegExp(`\\b${name}\\b`).test(body) ? (symbol as Expression) : [],
  );
  const lines = body.split('\n').filter((line) => line.trim());
  return [...wgslOf(named).lines, ...lines.map((line) => line.slice(lines[0].search(/\S/)))];
}

/** `<name>Point`, `<name>Distance`, `<name>Tint` and `<name>Surface`, as far as it has them, and their helpers. */
export function hookFunctions(kind: ShapeKind | ModifierKind): string[] {
  const values = symbolsOf(kind.values);
  const guides = Array.from({ length: kind.guideCount ?? 0 }, (_, at) => argument(`guide${at}`));
  const guided = `p: vec3f, at: u32${guides.map(({ name }) => `, ${name}: f32`).join('')}`;
  const functions: string[] = [];
  function add(head: string, body: Expression | string | undefined): void {
    if (!body) return;
    const lines = typeof body === 'string' ? withValues(kind, body) : wgslBody(body);
    functions.push(wgslFunction(kind.name + head, lines));
  }
  if (kind.role === 'shape') {
    add(
      `Distance(${guided}) -> f32`,
      'lookup' in kind
        ? kind.lookup.wgsl
        : (kind.wgsl?.distance ?? kind.distance(POINT, values, guides)),
    );
  } else {
    add('Point(p: vec3f, at: u32) -> vec3f', kind.point?.(POINT, values));
    add(
      `Distance(d: f32, ${guided}) -> f32`,
      kind.distance?.(argument('d'), POINT, values, guides),
    );
    add('Tint(p: vec3f, at: u32) -> f32', kind.tint?.(POINT, values));
  }
  add('Surface(s: Surface, p: vec3f, at: u32) -> Surface', kind.wgsl?.surface);
  const hasNoise = functions.some((code) => code.includes('fractalNoise('));
  return [hasNoise ? noise : [], kind.wgsl?.helpers ?? [], functions].flat();
}
