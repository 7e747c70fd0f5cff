/** Offset, Shell and True distance, for fields that are not known to be true distances. */
import { clamp, isEmpty, longestSide } from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { formatNumber } from '$lib/core/words';
import { boundsOf } from '../bounds';
import { NoSurface } from '../contour/to-mesh';
import { isInterpolated, type Field } from '../field';
import { combine, differenceKind } from '../kinds/combine';
import { gridField } from '../kinds/distance-grid';
import { correctedOver, heldTo, NEAREST_LEVEL, OWN_MATERIAL, sealed } from './corrected';
import { EXACT, EXACTNESS, exactnessOf, isTrueOver } from './exactness';
import { focusOn } from './measure';
import { survey, type Survey } from './survey';

export interface Result {
  readonly field: Field;
  /** If it was measured. */
  readonly cellSize?: number;
  readonly warnings: readonly string[];
}

/** How far to move the surface. It may vary from place to place. */
export interface Shift {
  readonly low: number;
  readonly high: number;
  apply(field: Field): Field;
}

/** In cells. A field that is this near to the measure is the better of the two. */
const AGREEMENT = 0.1;
/** Every so many nodes are compared. It is prime, so that they fall in no pattern. */
const STRIDE = 7;
const BATCH = 4096;

/** Whether the field turns out to be true at these levels after all, as a formula may. */
function agrees({ grid, samplePoints }: Survey, low: number, high: number): boolean {
  const { values, counts, origin, cell } = grid;
  const held = (value: number): number => clamp(value, low - cell, high + cell);
  const [points, found] = [new Float64Array(3 * BATCH), new Float64Array(BATCH)];
  for (let first = 0; first < values.length; first += STRIDE * BATCH) {
    const count = Math.min(BATCH, Math.ceil((values.length - first) / STRIDE));
    for (let at = 0, node = first; at < count; at++, node += STRIDE) {
      points[3 * at] = origin[0] + cell * (node % counts[0]);
      points[3 * at + 1] = origin[1] + cell * (Math.floor(node / counts[0]) % counts[1]);
      points[3 * at + 2] = origin[2] + cell * Math.floor(node / (counts[0] * counts[1]));
    }
    samplePoints(points, count, found);
    for (let at = 0; at < count; at++) {
      const error = Math.abs(held(found[at]) - held(values[first + STRIDE * at]));
      if (!(error < AGREEMENT * cell)) return false;
    }
  }
  return true;
}

const UNMEASURED = 'It goes by the field’s own values, so it may be thicker or thinner than asked.';

/** `quick` is what the field's own values give, and stands where they are right or cannot be bettered. */
async function measuredOr(
  quick: Field,
  field: Field,
  levels: readonly number[],
  resolution: number,
  progress: Progress,
  build: (found: Survey) => Result,
): Promise<Result> {
  if (isEmpty(boundsOf(quick)) && isEmpty(boundsOf(field))) return { field: quick, warnings: [] };
  const focus = focusOn(...levels);
  let found: Survey;
  try {
    found = await survey(field, resolution, focus, progress);
  } catch (error) {
    if (!(error instanceof NoSurface)) throw error;
    return { field: quick, warnings: [`${UNMEASURED} ${error.message}`] };
  }
  // Unless it shrinks them away, what was measured would lack the thin parts.
  if (found.missedParts.length > 0 && focus.high > -NEAREST_LEVEL * found.cellSize)
    return { field: quick, warnings: [`${UNMEASURED} ${found.missedParts[0]}`] };
  if (agrees(found, focus.low, focus.high)) return { field: quick, warnings: [] };
  // A part that is too thin to find has no inside to measure.
  return build(found);
}

const resultOf = (field: Field, { cellSize, missedGaps }: Survey): Result => ({
  field,
  cellSize,
  warnings: missedGaps,
});

function shifted(field: Field, { grid }: Survey, { low, high, apply }: Shift): Field {
  if (!isTrueOver(exactnessOf(field), low, high))
    return apply(correctedOver(field, grid, low, high));
  return apply(field);
}

export const trueOffset = (
  field: Field,
  shift: Shift,
  resolution: number,
  progress: Progress,
): Promise<Result> =>
  measuredOr(shift.apply(field), field, [shift.low, shift.high], resolution, progress, (found) =>
    resultOf(shifted(field, found, shift), found),
  );

/** With more shapes than this, the sharp edges of a cavity are not worth drawing the field twice. */
const MOST_REPEATED = 6;

const isAnalytic = (field: Field): boolean =>
  !isInterpolated(field) && field.children.every(isAnalytic);

const isStill = ({ low, high }: Shift): boolean => low === 0 && high === 0;

function cavityOf(field: Field, found: Survey, inner: Shift): Field {
  if (isStill(inner)) return sealed(field, found.grid);
  const isCheap = field.shapeCount <= MOST_REPEATED && !field.hasCopies;
  const canSharpen = field.lipschitzBound <= 1 && isAnalytic(field);
  return isCheap && canSharpen ? shifted(field, found, inner) : inner.apply(gridField(found.grid));
}

export function wallBetween(field: Field, found: Survey, outer: Shift, inner: Shift): Result {
  const own = found.hasSeams ? sealed(field, found.grid) : field;
  if (outer.low - inner.high < NEAREST_LEVEL * found.cellSize) {
    // A measured cavity could break through so thin a wall.
    const cause = `The wall is thinner than a cell of ${formatNumber(found.cellSize, 2)}. Raise Resolution.`;
    const wall = combine(differenceKind, [outer.apply(own), inner.apply(own)]);
    return { ...resultOf(wall, found), warnings: [`${UNMEASURED} ${cause}`, ...found.missedGaps] };
  }
  const solid = isStill(outer) ? own : shifted(field, found, outer);
  const cavity = cavityOf(field, found, inner);
  return resultOf(combine(differenceKind, [solid, cavity], OWN_MATERIAL), found);
}

export function trueShell(
  field: Field,
  quick: Field,
  [outer, inner]: readonly Shift[],
  resolution: number,
  progress: Progress,
): Promise<Result> {
  const levels = (isStill(outer) ? [inner] : [outer, inner]).flatMap(({ low, high }) => [
    low,
    high,
  ]);
  return measuredOr(quick, field, levels, resolution, progress, (found) =>
    wallBetween(field, found, outer, inner),
  );
}

/** `reach` is how far outside to measure, as a share of the field's longest side. */
export async function trueDistances(
  field: Field,
  reach: number,
  resolution: number,
  progress: Progress,
): Promise<Result> {
  const margin = reach * longestSide(boundsOf(field));
  const focus = { low: 0, high: 0, looseness: 0.004 };
  const found = await survey(field, resolution, focus, progress, margin);
  const { grid, cellSize, missedParts, missedGaps } = found;
  const warnings = [...missedParts, ...missedGaps];
  const exactness = { ...EXACT, outside: margin };
  return { field: EXACTNESS.on(heldTo(field, grid), exactness), cellSize, warnings };
}
