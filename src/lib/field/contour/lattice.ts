/** What contouring asks of a field. All lengths are in cells. */
import { vectorAt, type Vector } from '$lib/core/geometry';
import type { PointsSampler, Sampler } from '../field';
import { gradientAt } from '../sampler';

/** Points are sampled, or skipped, in cubes of this side. */
export const BLOCK_SIDE = 4;

/** The integer points from 0 to `counts`. The outermost count as outside. */
export interface ContourLattice {
  readonly counts: Vector;
  readonly sample: Sampler;
  readonly samplePoints: PointsSampler;
  /** 1 or −1 for a block whose points are all outside or all inside, and 0 if that is not known. */
  signOfBlock(column: number, row: number, layer: number): number;
  /** Its points' values, with x running fastest. They last until the field is next asked. */
  sampleBlock(column: number, row: number, layer: number): Float64Array;
  /** What to multiply those by. */
  readonly cellsPerValue: number;
  /** The most that the field changes over a cell, or Infinity. */
  readonly steepest: number;
  /** Near a point, the cell of the octree that the field is interpolated from, or 0. It is left out if there is none anywhere. */
  readonly detailAt?: (point: Vector) => number;
}

/** Differences are taken over this length. */
export const GRADIENT_STEP = 1e-3;

/** For a plain function, of which nothing else is known. */
export const latticeOf = (counts: Vector, sample: Sampler): ContourLattice => ({
  counts,
  sample,
  samplePoints(points, count, distances, gradients) {
    for (let at = 0; at < count; at++) {
      const point = vectorAt(points, 3 * at);
      distances[at] = sample(...point);
      gradients?.set(gradientAt(sample, point, GRADIENT_STEP), 3 * at);
    }
  },
  cellsPerValue: 1,
  steepest: Infinity,
  signOfBlock: () => 0,
  sampleBlock: (column, row, layer) =>
    new Float64Array(BLOCK_SIDE ** 3).map((_, at) =>
      sample(
        BLOCK_SIDE * column + (at % BLOCK_SIDE),
        BLOCK_SIDE * row + (Math.floor(at / BLOCK_SIDE) % BLOCK_SIDE),
        BLOCK_SIDE * layer + Math.floor(at / BLOCK_SIDE ** 2),
      ),
    ),
});
