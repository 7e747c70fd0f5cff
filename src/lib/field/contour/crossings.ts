/** Where the surface crosses each edge, by Newton's method within a bracket, for many edges at once. */
import { withCapacity } from '$lib/core/arrays';
import { clamp, norm, normalize, vectorAt } from '$lib/core/geometry';
import { gradientAt } from '../sampler';
import type { CrossedEdges } from './crossed-edges';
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
const CLEARANCE = 2e-3;

export class CrossingLocator implements Crossings {
  points = new Float64Array(0);
  normals = new Float32Array(0);

  readonly #lattice: ContourLattice;
  readonly #found: CrossedEdges;
  /** For each search that is going on: its edge, its bracket, where it asks next, and the answers. */
  readonly #open = new Int32Array(BATCH);
  readonly #lows = new Float64Array(BATCH);
  readonly #highs = new Float64Array(BATCH);
  readonly #shares = new Float64Array(BATCH);
  readonly #asked = new Float64Array(3 * BATCH);
  readonly #values = new Float64Array(BATCH);
  readonly #gradients = new Float64Array(3 * BATCH);

  constructor(lattice: ContourLattice, found: CrossedEdges) {
    [this.#lattice, this.#found] = [lattice, found];
  }

  locate(): void {
    const { edgeCount, guesses } = this.#found;
    this.points = withCapacity(this.points, 3 * guesses.length);
    this.normals = withCapacity(this.normals, 3 * guesses.length);
    for (let first = 0; first < edgeCount; first += BATCH)
      this.#locateBatch(first, Math.min(BATCH, edgeCount - first));
  }

  #locateBatch(first: number, size: number): void {
    const { guesses } = this.#found;
    for (let at = 0; at < size; at++) this.#ask(at, first + at, 0, 1, guesses[first + at]);
    for (let round = 0, count = size; count > 0; round++) {
      this.#lattice.samplePoints(this.#asked, count, this.#values, this.#gradients);
      // Later every other step is a bisection, so that it ends whatever the field does.
      const mayUseNewton = round < 3 || round % 2 === 0;
      let left = 0;
      for (let at = 0; at < count; at++) if (this.#advance(at, left, mayUseNewton)) left++;
      count = left;
    }
  }

  #ask(at: number, edge: number, low: number, high: number, share: number): void {
    this.#open[at] = edge;
    this.#lows[at] = low;
    this.#highs[at] = high;
    this.#shares[at] = share;
    this.#writePoint(this.#asked, at, edge, share);
  }

  #writePoint(into: Float64Array, at: number, edge: number, share: number): void {
    const { edges, axes } = this.#found;
    into[3 * at] = edges[4 * edge];
    into[3 * at + 1] = edges[4 * edge + 1];
    into[3 * at + 2] = edges[4 * edge + 2];
    into[3 * at + axes[edge]] += share * edges[4 * edge + 3];
  }

  /** Moves the search that is at `at` on, and keeps it at `to` unless it has ended. */
  #advance(at: number, to: number, mayUseNewton: boolean): boolean {
    const { edges, axes, startsInside } = this.#found;
    const { normals } = this;
    const gradients = this.#gradients;
    const edge = this.#open[at];
    const share = this.#shares[at];
    const value = this.#values[at];
    const root = share - value / (gradients[3 * at + axes[edge]] * edges[4 * edge + 3]);
    const isBefore = Number(value < 0) === startsInside[edge];
    const low = isBefore ? share : this.#lows[at];
    const high = isBefore ? this.#highs[at] : share;
    const isInBracket = root > low - CLEARANCE && root < high + CLEARANCE;
    if (isInBracket && Math.abs(root - share) < LAST_STEP) {
      this.#writePoint(this.points, edge, edge, clamp(root, CLEARANCE, 1 - CLEARANCE));
      const inverse = 1 / norm(gradients[3 * at], gradients[3 * at + 1], gradients[3 * at + 2]);
      normals[3 * edge] = gradients[3 * at] * inverse;
      normals[3 * edge + 1] = gradients[3 * at + 1] * inverse;
      normals[3 * edge + 2] = gradients[3 * at + 2] * inverse;
      return false;
    }
    if (high - low < NARROWEST) {
      this.#settleAtJump(edge, share);
      return false;
    }
    const next = mayUseNewton && isInBracket ? clamp(root, low, high) : (low + high) / 2;
    this.#ask(to, edge, low, high, next);
    return true;
  }

  #settleAtJump(edge: number, share: number): void {
    this.#writePoint(this.points, edge, edge, clamp(share, CLEARANCE, 1 - CLEARANCE));
    const point = vectorAt(this.points, 3 * edge);
    this.normals.set(normalize(gradientAt(this.#lattice.sample, point, GRADIENT_STEP)), 3 * edge);
  }
}
