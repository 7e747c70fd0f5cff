/** A box of a grid's cells, which can be pruned by itself. */
import { AXES, clamp, vectorOf, type Box, type Vector } from '$lib/core/geometry';
import { farCellOf, farValueOf, type GridLayout } from './grid';

export interface EditedRegion extends GridLayout {
  /** Its first cell's place in the whole grid. */
  readonly first: Vector;
}

export const cellCountOf = ({ counts }: GridLayout): number => counts[0] * counts[1] * counts[2];

export const covers = ({ origin, cellSize, counts }: GridLayout, { min, max }: Box): boolean =>
  AXES.every(
    (axis) => min[axis] >= origin[axis] && max[axis] <= origin[axis] + cellSize * counts[axis],
  );

/** The cells that the box touches. */
export function regionOf(
  { origin, cellSize, counts }: GridLayout,
  { min, max }: Box,
): EditedRegion {
  const placeOf = (point: Vector, round: (place: number) => number): Vector =>
    vectorOf((axis) => clamp(round((point[axis] - origin[axis]) / cellSize), 0, counts[axis]));
  const [first, end] = [placeOf(min, Math.floor), placeOf(max, Math.ceil)];
  return {
    first,
    origin: vectorOf((axis) => origin[axis] + cellSize * first[axis]),
    cellSize,
    counts: vectorOf((axis) => Math.max(end[axis] - first[axis], 0)),
  };
}

/**
 * Puts the region's `entries` among the grid's `cells`. A surface may have appeared in it, so no far
 * cell elsewhere may promise more room than there is on the way to it.
 */
export function replaceRegion(
  cells: Uint32Array,
  layout: GridLayout,
  { first, counts, cellSize }: EditedRegion,
  entries: Int32Array,
  band: number,
): void {
  const [gapsX, gapsY, gapsZ] = AXES.map((axis) =>
    Float64Array.from({ length: layout.counts[axis] }, (_, at) => {
      const gap = Math.max(first[axis] - at - 1, at - first[axis] - counts[axis]);
      return gap < 0 ? -1 : (gap * cellSize) ** 2;
    }),
  );
  let [at, next] = [0, 0];
  for (const z of gapsZ) {
    for (const y of gapsY) {
      const rowGap = Math.max(y, 0) + Math.max(z, 0);
      for (let column = 0; column < gapsX.length; column++, at++) {
        const x = gapsX[column];
        if (x < 0 && y < 0 && z < 0) cells[at] = entries[next++];
        else if (cells[at] & 1) {
          const room = band + Math.sqrt(Math.max(x, 0) + rowGap);
          cells[at] = farCellOf(clamp(farValueOf(cells[at]), -room, room));
        }
      }
    }
  }
}
