/** What contouring asks of a field. All lengths are in cells. */
import type { Vector } from '$lib/core/geometry';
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
}

/** Differences are taken over this length. */
export const GRADIENT_STEP = 1e-3;

/** For a plain function, of which nothing else is known. */
export const latticeOf = (counts: Vector, sample: Sampler): ContourLattice => ({
  counts,
  sample,
  signOfBlock: () => 0,
  samplePoints(points, count, distances, gradients) {
    for (let at = 0; at < count; at++) {
      const [x, y, z] = [points[3 * at], points[3 * at + 1], points[3 * at + 2]];
      distances[at] = sample(x, y, z);
      gradients?.set(gradientAt(sample, [x, y, z], GRADIENT_STEP), 3 * at);
    }
  },
});
