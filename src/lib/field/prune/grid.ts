/** A grid of pruned lists, made by halving blocks of cells so that each prunes its parent's list. */
import { boxSize, longestSide, norm, vectorOf, type Box, type Vector } from '$lib/core/geometry';
import type { Sliced } from '$lib/core/slices';
import { ListStore } from './list-store';
import { CELL_SLACK, type Pruner } from './pruner';

export interface GridLayout {
  readonly origin: Vector;
  readonly cellSize: number;
  readonly counts: Vector;
}

export interface PrunedGrid extends GridLayout {
  /**
   * For each cell, twice its list's index. A cell far from the surface instead has the lowest bit
   * set, and holds the bits of a float: the value nearest zero that the field can have there.
   */
  readonly cells: Int32Array;
  readonly lists: ListStore;
}

const MAX_SIDE = 512;

/** Covers the box with about `cellCount` cells. */
export function layOut(box: Box, cellCount: number): GridLayout {
  const longest = longestSide(box) || 1;
  const sides = boxSize(box).map((side) => Math.max(side, longest / 64));
  const cellSize = Math.max(
    Math.cbrt((sides[0] * sides[1] * sides[2]) / cellCount),
    longest / MAX_SIDE,
  );
  return {
    origin: box.min,
    cellSize,
    counts: vectorOf((axis) => Math.ceil(sides[axis] / cellSize)),
  };
}

const farValue = new Float32Array(1);
const farBits = new Int32Array(farValue.buffer);

export function farValueOf(cell: number): number {
  farBits[0] = cell;
  return farValue[0];
}

export function farCellOf(value: number): number {
  farValue[0] = value;
  return farBits[0] | 1;
}

/** A cell that has a list holds no value further than this beyond the band, in a true distance. */
export const overshootOf = ({ cellSize }: GridLayout): number => Math.sqrt(3) * cellSize;

/** Cells wholly beyond `band` from the surface get no list. */
export function* pruneGrid(pruner: Pruner, layout: GridLayout, band: number): Sliced<PrunedGrid> {
  const { origin, cellSize } = layout;
  const [countX, countY, countZ] = layout.counts;
  const cells = new Int32Array(countX * countY * countZ);
  const lists = new ListStore();
  const top = Math.ceil(Math.log2(Math.max(...layout.counts)));
  /** The list of the block being worked on at each level, and above them the whole tree. */
  const path = [
    ...Array.from({ length: top + 1 }, () => new Int32Array(pruner.all.length)),
    pruner.all,
  ];
  const { cell, range } = pruner;
  const most = band + overshootOf(layout);

  /** Prunes for one block, and fills it unless it is worth halving. */
  function settle(x: number, y: number, z: number, level: number): boolean {
    if (x >= countX || y >= countY || z >= countZ) return true;
    const endX = Math.min(x + (1 << level), countX);
    const endY = Math.min(y + (1 << level), countY);
    const endZ = Math.min(z + (1 << level), countZ);
    cell[3] = (cellSize * (endX - x)) / 2;
    cell[4] = (cellSize * (endY - y)) / 2;
    cell[5] = (cellSize * (endZ - z)) / 2;
    cell[0] = origin[0] + cellSize * x + cell[3];
    cell[1] = origin[1] + cellSize * y + cell[4];
    cell[2] = origin[2] + cellSize * z + cell[5];
    cell[6] = CELL_SLACK * norm(cell[3], cell[4], cell[5]);
    const length = pruner.prune(path[level + 1], path[level]);

    const isFar = range[0] > band || range[1] < -band;
    // One shape cannot be pruned further, but parts of a large block may still turn out to be far.
    const isWide = cell[6] > band || range[1] > most || range[0] < -most;
    if (!isFar && level > 0 && (length > 1 || isWide)) return false;
    const nearest =
      range[0] > band
        ? Math.min(range[0], band + 2 * cell[6])
        : Math.max(range[1], -band - 2 * cell[6]);
    const entry = isFar ? farCellOf(nearest) : 2 * lists.add(path[level], length);
    for (let layer = z; layer < endZ; layer++) {
      for (let row = y; row < endY; row++) {
        for (let at = (layer * countY + row) * countX + x, left = endX - x; left > 0; left--)
          cells[at++] = entry;
      }
    }
    return true;
  }

  function fill(x: number, y: number, z: number, level: number): void {
    if (settle(x, y, z, level)) return;
    const half = 1 << (level - 1);
    for (let child = 0; child < 8; child++) {
      fill(
        x + half * (child & 1),
        y + half * ((child >> 1) & 1),
        z + half * (child >> 2),
        level - 1,
      );
    }
  }

  /** The same as `fill`, pausing between blocks. Generators are too slow to use all the way down. */
  function* fillInSlices(x: number, y: number, z: number, level: number): Sliced<void> {
    yield;
    if (level <= 3) return fill(x, y, z, level);
    if (settle(x, y, z, level)) return;
    const half = 1 << (level - 1);
    for (let child = 0; child < 8; child++) {
      yield* fillInSlices(
        x + half * (child & 1),
        y + half * ((child >> 1) & 1),
        z + half * (child >> 2),
        level - 1,
      );
    }
  }

  yield* fillInSlices(0, 0, 0, top);
  return { ...layout, cells, lists };
}
