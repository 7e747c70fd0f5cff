/** Contours chunks of a field, which it prunes block by block. */
import { withCapacity } from '$lib/core/arrays';
import { clamp, vectorOf, type Vector } from '$lib/core/geometry';
import { defineTask } from '$lib/core/tasks';
import { sampleCube } from '../batch';
import { detailOf } from '../detail';
import { atlasWordsOf, type Field } from '../field';
import { withExactOctrees } from '../octree/exact';
import { OCTREE_SLACK } from '../octree/octree';
import { pruneOnGrid, type PrunedField } from '../prune/sampling';
import type { Chunk } from './chunks';
import { vertexColors } from './colors';
import { contourer } from './contour';
import { BLOCK_SIDE, type ContourLattice } from './lattice';
import type { ChunkPiece } from './piece';

export interface Contouring {
  readonly field: Field;
  readonly origin: Vector;
  readonly cellSize: number;
  readonly counts: Vector;
  readonly isColored: boolean;
  readonly seeksThinSpots: boolean;
}

/** The field must be exact within this many cells of the surface, where vertices are placed. */
const BAND_CELLS = 1;
/** The pruning's cells start this much before the blocks, so that rounding puts no point in the wrong one. */
const LEAD_CELLS = 1e-4;

const readsData = (field: Field): boolean =>
  atlasWordsOf(field) !== undefined || field.children.some(readsData);

function pruneByBlocks({ field, origin, cellSize, counts }: Contouring): PrunedField {
  const blocks = {
    origin: vectorOf((axis) => origin[axis] - LEAD_CELLS * cellSize),
    cellSize: BLOCK_SIDE * cellSize,
    counts: vectorOf((axis) => Math.ceil((counts[axis] + 1) / BLOCK_SIDE)),
  };
  return pruneOnGrid(field, blocks, BAND_CELLS * cellSize);
}

function latticeOver(
  pruned: PrunedField,
  { field, origin, cellSize, counts }: Contouring,
): ContourLattice {
  const [left, low, near] = origin;
  const blockSize = BLOCK_SIDE * cellSize;
  let world = new Float64Array(0);
  function detailAt(point: Vector): number {
    const [column, row, layer] = vectorOf(
      (axis) => clamp(point[axis], 0, counts[axis]) / BLOCK_SIDE,
    );
    return detailOf(pruned.fieldOfCell(column | 0, row | 0, layer | 0)) / cellSize;
  }
  return {
    counts,
    sample: (x, y, z) =>
      pruned.sample(left + cellSize * x, low + cellSize * y, near + cellSize * z) / cellSize,
    samplePoints(points, count, distances, gradients) {
      const moved = (world = withCapacity(world, 3 * count));
      for (let at = 0; at < 3 * count; at += 3) {
        moved[at] = left + cellSize * points[at];
        moved[at + 1] = low + cellSize * points[at + 1];
        moved[at + 2] = near + cellSize * points[at + 2];
      }
      pruned.samplePoints(moved, count, distances, gradients);
      for (let at = 0, inverse = 1 / cellSize; at < count; at++) distances[at] *= inverse;
    },
    cellsPerValue: 1 / cellSize,
    steepest: field.jumps ? Infinity : field.lipschitzBound * (readsData(field) ? OCTREE_SLACK : 1),
    detailAt: detailOf(field) > 0 ? detailAt : undefined,
    signOfBlock: pruned.signOfCell,
    sampleBlock: (column, row, layer) =>
      sampleCube(
        pruned.fieldOfCell(column, row, layer),
        left + blockSize * column,
        low + blockSize * row,
        near + blockSize * layer,
        cellSize,
        BLOCK_SIDE,
      ),
  };
}

export default defineTask('contouring', (setup: Contouring) => {
  const job = { ...setup, field: withExactOctrees(setup.field) };
  const { field, origin, cellSize, isColored } = job;
  const pruned = pruneByBlocks(job);
  const contour = contourer(latticeOver(pruned, job), job.seeksThinSpots);
  return (chunk: Chunk): ChunkPiece => {
    const piece = contour(chunk);
    if (!isColored) return piece;
    return { ...piece, colors: vertexColors(field, pruned, piece, origin, cellSize) };
  };
});
