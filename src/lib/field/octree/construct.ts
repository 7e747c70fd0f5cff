/** Grows the tree one level at a time, so that each level's new corners are measured as a batch. */
import { hashTriple, nextPowerOfTwo } from '$lib/core/arrays';
import type { CellBatch } from './detail';
import { isGoodEnough } from './error';
import { CHILD_SAMPLES, type Tree } from './tree';

/** Fills in the distance of the tree's corners from `first` on, which belong to `level`. */
export type MeasureCorners = (first: number, level: number) => Promise<void>;

/** Gives 1 for each cell that hides detail. */
export type FindDetail = (cells: CellBatch) => Promise<Uint8Array>;

/**
 * The midpoints in a snaking order, so that each closest-point query starts near the previous one's
 * answer.
 */
const WALK = [1, 5, 4, 3, 7, 17, 16, 15, 12, 13, 14, 11, 10, 9, 19, 21, 22, 23, 25];

const [WALK_X, WALK_Y, WALK_Z] = [1, 3, 9].map((stride) =>
  Uint8Array.from(WALK, (sample) => Math.floor(sample / stride) % 3),
);

/** Splits the cells, with a new corner for each midpoint that no neighbour has made. */
function splitCells(tree: Tree, cells: Int32Array, level: number): void {
  const shift = tree.levels - level - 1;
  const slots = new Int32Array(nextPowerOfTwo(20 * cells.length));
  const mask = slots.length - 1;
  tree.reserve(cells.length);
  const { coordinates, samples } = tree;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    const first = tree.split(cell);
    for (let corner = 0; corner < 8; corner++)
      samples[first + CHILD_SAMPLES[9 * corner]] = tree.cornerOf(cell, corner);
    const base = 3 * samples[first];
    const baseX = coordinates[base] >> shift;
    const baseY = coordinates[base + 1] >> shift;
    const baseZ = coordinates[base + 2] >> shift;
    for (let step = 0; step < WALK.length; step++) {
      const x = baseX + WALK_X[step];
      const y = baseY + WALK_Y[step];
      const z = baseZ + WALK_Z[step];
      // Points of one small block hash to one run of slots, which stays in the processor's cache.
      const inBlock = (x & 1) | ((y & 1) << 1) | ((z & 1) << 2);
      let slot = ((hashTriple(x >> 1, y >> 1, z >> 1) << 3) | inBlock) & mask;
      // Stepping by more than a run leaves the next block's slots free.
      for (; slots[slot] !== 0; slot = (slot + 9) & mask) {
        const at = 3 * slots[slot];
        if (
          coordinates[at] === x << shift &&
          coordinates[at + 1] === y << shift &&
          coordinates[at + 2] === z << shift
        )
          break;
      }
      slots[slot] ||= tree.addCorner(x << shift, y << shift, z << shift);
      samples[first + WALK[step]] = slots[slot];
    }
  }
  tree.reserveValues();
}

const [FINE, TOO_COARSE, DOUBTFUL] = [0, 1, 2];

/** What the corners alone say of each cell of a level. */
function judgeCells(tree: Tree, level: number, tolerance: number): Uint8Array {
  const start = tree.levelStarts[level];
  const verdicts = new Uint8Array(tree.levelStarts[level + 1] - start).fill(FINE);
  // Any point of a cell is within half a diagonal of one of its corners.
  const reach = Math.sqrt(3) * 2 ** -(level + 1);
  for (let index = 0; index < verdicts.length; index++) {
    if (level === 0 || !isGoodEnough(tree, start + index, level, tolerance))
      verdicts[index] = TOO_COARSE;
    else if (tree.clearance(start + index) <= reach) verdicts[index] = DOUBTFUL;
  }
  return verdicts;
}

function cellsJudged(verdicts: Uint8Array, verdict: number, start: number): Int32Array {
  const cells = new Int32Array(verdicts.length);
  let count = 0;
  for (let index = 0; index < verdicts.length; index++)
    if (verdicts[index] === verdict) cells[count++] = start + index;
  return cells.subarray(0, count);
}

function originsOf(tree: Tree, cells: Int32Array): Uint16Array {
  const origins = new Uint16Array(3 * cells.length);
  for (let index = 0; index < cells.length; index++) {
    const first = 3 * tree.cornerOf(cells[index], 0);
    for (let axis = 0; axis < 3; axis++) origins[3 * index + axis] = tree.coordinates[first + axis];
  }
  return origins;
}

export async function construct(
  tree: Tree,
  findDetail: FindDetail,
  tolerance: number,
  measureCorners: MeasureCorners,
): Promise<void> {
  await measureCorners(0, 0);
  for (let level = 0; level < tree.levels; level++) {
    const start = tree.levelStarts[level];
    const verdicts = judgeCells(tree, level, tolerance);
    const doubtful = cellsJudged(verdicts, DOUBTFUL, start);
    const hidesDetail = await findDetail({ level, origins: originsOf(tree, doubtful) });
    for (let index = 0; index < doubtful.length; index++)
      if (hidesDetail[index]) verdicts[doubtful[index] - start] = TOO_COARSE;
    const firstNew = tree.cornerCount;
    splitCells(tree, cellsJudged(verdicts, TOO_COARSE, start), level);
    tree.levelStarts.push(tree.cellCount);
    await measureCorners(firstNew, level + 1);
  }
}
