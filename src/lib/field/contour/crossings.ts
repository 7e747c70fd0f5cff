/** Where the surface crosses each edge, by Newton's method within a bracket, for many edges at once. */
import { clamp, norm, normalize, vectorAt } from '$lib/core/geometry';
import { gradientAt } from '../sampler';
import type { CrossedEdges } from './edges';
import { GRADIENT_STEP, type ContourLattice } from './lattice';

/** A tangent plane for each edge. */
export interface Crossings {
  readonly points: Float64Array;
  readonly normals: Float32Array;
}

const BATCH = 512;
/** After a step of Newton's this short, the error is about its square, and the normal has hardly turned. */
const LAST_STEP = 0.01;
/** A bracket this narrow with no root in it holds a discontinuity. */
const NARROWEST = GRADIENT_STEP / 4;
/** Never on a lattice point, where crossings of different edges would coincide. */
const CLEARANCE = 1e-3;

export function locateCrossings(
  lattice: ContourLattice,
  { edgeCount, edges, ends }: CrossedEdges,
): Crossings {
  const [points, normals] = [new Float64Array(3 * edgeCount), new Float32Array(3 * edgeCount)];
  const [asked, gradients] = [new Float64Array(3 * BATCH), new Float64Array(3 * BATCH)];
  const [values, shares, lows, highs] = [0, 0, 0, 0].map(() => new Float64Array(BATCH));
  const open = new Int32Array(BATCH);

  function writePoint(into: Float64Array, at: number, edge: number, share: number): void {
    for (let axis = 0; axis < 3; axis++) into[3 * at + axis] = edges[4 * edge + axis];
    into[3 * at + edges[4 * edge + 3]] += share;
  }

  /** Moves the search that is at `at` on, and keeps it at `to` unless it has ended. */
  function advance(at: number, to: number, mayUseNewton: boolean): boolean {
    const edge = open[at];
    const share = shares[at];
    const isBefore = values[at] < 0 === ends[2 * edge] < 0;
    const low = isBefore ? share : lows[at];
    const high = isBefore ? highs[at] : share;
    const root = share - values[at] / gradients[3 * at + edges[4 * edge + 3]];
    const isInBracket = root > low - CLEARANCE && root < high + CLEARANCE;
    if (isInBracket && Math.abs(root - share) < LAST_STEP) {
      writePoint(points, edge, edge, clamp(root, CLEARANCE, 1 - CLEARANCE));
      const size = norm(gradients[3 * at], gradients[3 * at + 1], gradients[3 * at + 2]);
      for (let axis = 0; axis < 3; axis++)
        normals[3 * edge + axis] = gradients[3 * at + axis] / size;
      return false;
    }
    if (high - low < NARROWEST) {
      writePoint(points, edge, edge, clamp(share, CLEARANCE, 1 - CLEARANCE));
      normals.set(
        normalize(gradientAt(lattice.sample, vectorAt(points, 3 * edge), GRADIENT_STEP)),
        3 * edge,
      );
      return false;
    }
    open[to] = edge;
    lows[to] = low;
    highs[to] = high;
    shares[to] = mayUseNewton && isInBracket ? clamp(root, low, high) : (low + high) / 2;
    return true;
  }

  for (let first = 0; first < edgeCount; first += BATCH) {
    let count = Math.min(BATCH, edgeCount - first);
    for (let at = 0, edge = first; at < count; at++, edge++) {
      open[at] = edge;
      shares[at] = ends[2 * edge] / (ends[2 * edge] - ends[2 * edge + 1]) || 0;
      lows[at] = 0;
      highs[at] = 1;
    }
    for (let round = 0; count > 0; round++) {
      for (let at = 0; at < count; at++) writePoint(asked, at, open[at], shares[at]);
      lattice.samplePoints(asked, count, values, gradients);
      let left = 0;
      // Later every other step is a bisection, so that it ends whatever the field does.
      for (let at = 0; at < count; at++)
        if (advance(at, left, round < 3 || round % 2 === 0)) left++;
      count = left;
    }
  }
  return { points, normals };
}
