/**
 * A field held to measured distances. Wherever the field itself is right it wins, so its sharp edges and
 * smooth faces stay as they are. It always gives the material.
 */
import { IDENTITY } from '$lib/core/affine';
import { clamp } from '$lib/core/geometry';
import type { Field } from '../field';
import { combine, intersectionKind, union } from '../kinds/combine';
import { gridField } from '../kinds/distance-grid';
import { offset } from '../kinds/offset';
import { transformBy } from '../kinds/transform';
import type { DistanceGrid } from './grid';

export const OWN_MATERIAL = { width: 0, keepMaterial: true };

/** In cells. The field wins where the measure is this near to it. */
const SLACK = 0.015;

/** With its values divided by its steepness, none is further from zero than the true distance. */
export const cautious = (field: Field): Field =>
  field.lipschitzBound > 1 ? transformBy(field, IDENTITY, 1 / field.lipschitzBound) : field;

/** The field, but never above the grid's distance from its `level`. `slack` is in cells. */
export const noHigher = (field: Field, grid: DistanceGrid, level = 0, slack = SLACK): Field =>
  union([field, offset(gridField(grid), level - slack * grid.cell)], OWN_MATERIAL);

export const noLower = (field: Field, grid: DistanceGrid, level = 0): Field =>
  combine(
    intersectionKind,
    [field, offset(gridField(grid), level + SLACK * grid.cell)],
    OWN_MATERIAL,
  );

/** The same surface without the seams between parts that meet face to face. */
export const sealed = (field: Field, grid: DistanceGrid): Field => noHigher(field, grid, 0, 1);

/** In cells, from the surface. */
const MARGIN_FADE = 3;

/** The most and the least that the distance can be, given how interpolation blunts the surface's edges. */
function withMargins(grid: DistanceGrid): [DistanceGrid, DistanceGrid] {
  const { values, cell, counts } = grid;
  const [highs, lows] = [values.slice(), values.slice()];
  const strides = [1, counts[0], counts[0] * counts[1]];
  for (let at = strides[2]; at < values.length - strides[2]; at++) {
    const weight = 1 - Math.abs(values[at]) / (MARGIN_FADE * cell);
    if (weight <= 0) continue;
    for (const stride of strides) {
      const bend = clamp(values[at - stride] - 2 * values[at] + values[at + stride], -cell, cell);
      if (bend > 0) lows[at] = Math.max(lows[at] - 0.7 * weight * bend, values[at] - cell);
      else highs[at] = Math.min(highs[at] - 0.7 * weight * bend, values[at] + cell);
    }
  }
  return [
    { ...grid, values: highs },
    { ...grid, values: lows },
  ];
}

/** True on both sides of the surface. */
export function heldTo(field: Field, grid: DistanceGrid): Field {
  const [highs, lows] = withMargins(grid);
  return noLower(noHigher(field, highs), lows);
}

/** In cells. Nearer to the surface than this, interpolation's error at an edge is as large as the distance. */
export const NEAREST_LEVEL = 0.75;

/** True at the levels from `low` to `high`. */
export function correctedOver(field: Field, grid: DistanceGrid, low: number, high: number): Field {
  const near = NEAREST_LEVEL * grid.cell;
  if (high < -near) return noHigher(cautious(field), grid);
  return low > near ? noLower(cautious(field), grid) : heldTo(field, grid);
}
