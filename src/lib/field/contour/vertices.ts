/** Places each patch's vertex, on a sharp edge or corner where there is one. All lengths are in cells. */
import { clamp, mix, norm } from '$lib/core/geometry';
import type { Crossings } from './crossings';
import type { CrossedEdges } from './edges';
import type { ContourLattice } from './lattice';
import { faceAlike, minimizeQef, residualOf } from './qef';

/** A point this near the surface, or a plane, is on it. */
const CLOSE = 0.05;
/**
 * How far a vertex may leave its cell, since a sharp edge need not pass through every cell that
 * sees both its faces.
 */
const EDGE_REACH = 1;
/** How far a sharp corner can protrude between lattice points. */
const CORNER_REACH = 2.5;
/** Keeps vertices that found the same feature apart, so that welding by position merges none. */
const EASING = 0.01;

class VertexPlacer {
  readonly positions: Float64Array;
  readonly #lattice: ContourLattice;
  readonly #found: CrossedEdges;
  readonly #crossings: Crossings;
  /** Each patch's crossings are the entries of `members` from its start to the next patch's. */
  readonly #starts: Int32Array;
  readonly #members: Int32Array;
  readonly #point = new Float64Array(3);
  /** No more directions than this can all differ. */
  readonly #sides = new Int32Array(128);

  constructor(lattice: ContourLattice, found: CrossedEdges, crossings: Crossings) {
    const { patchCount, edgeCount, rings } = found;
    [this.#lattice, this.#found, this.#crossings] = [lattice, found, crossings];
    this.positions = new Float64Array(3 * patchCount);
    const starts = (this.#starts = new Int32Array(patchCount + 1));
    const members = (this.#members = new Int32Array(4 * edgeCount));
    for (let at = 0; at < members.length; at++) starts[rings[at]]++;
    for (let patch = 1; patch <= patchCount; patch++) starts[patch] += starts[patch - 1];
    for (let at = members.length - 1; at >= 0; at--) members[--starts[rings[at]]] = at >> 2;
  }

  placeAll(): void {
    const [{ patchCount }, { positions }] = [this.#found, this];
    const centroids = new Float64Array(positions.length);
    const sharp: number[] = [];
    for (let patch = 0; patch < patchCount; patch++) {
      const isSharp = this.#isSharp(patch);
      if (isSharp) sharp.push(patch);
      this.#solve(patch, centroids);
      this.#keepWithin(patch, isSharp ? EDGE_REACH : 0);
    }
    const values = new Float64Array(patchCount);
    this.#lattice.samplePoints(positions, patchCount, values);
    for (let patch = 0; patch < patchCount; patch++)
      if (!(Math.abs(values[patch]) < CLOSE)) this.#retreat(patch, centroids);
    for (let at = 0; at < positions.length; at++)
      positions[at] = mix(positions[at], centroids[at], EASING);
    for (const patch of sharp) this.#sharpenCorner(patch);
  }

  #isSharp(patch: number): boolean {
    const [members, first] = [this.#members, this.#starts[patch]];
    for (let at = first + 1; at < this.#starts[patch + 1]; at++)
      if (!faceAlike(this.#crossings.normals, members[first], members[at])) return true;
    return false;
  }

  #solve(patch: number, centroids: Float64Array): void {
    const from = this.#starts[patch];
    const to = this.#starts[patch + 1];
    const { points } = this.#crossings;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let at = from; at < to; at++) sum += points[3 * this.#members[at] + axis];
      this.#point[axis] = centroids[3 * patch + axis] = sum / (to - from);
    }
    minimizeQef(this.#crossings, this.#members, from, to, this.#point);
    for (let axis = 0; axis < 3; axis++) this.positions[3 * patch + axis] = this.#point[axis];
  }

  #keepWithin(patch: number, margin: number): void {
    for (let axis = 0, at = 3 * patch; axis < 3; axis++, at++) {
      const low = this.#found.patches[4 * patch + axis];
      this.positions[at] = clamp(this.positions[at], low - margin, low + 1 + margin);
    }
  }

  #gapAt(points: Float64Array, index: number): number {
    return Math.abs(
      this.#lattice.sample(points[3 * index], points[3 * index + 1], points[3 * index + 2]),
    );
  }

  /** The planes met off the surface, so it goes back into its cell, or else to its crossings' centroid. */
  #retreat(patch: number, centroids: Float64Array): void {
    this.#keepWithin(patch, 0);
    const gap = this.#gapAt(this.positions, patch);
    if (gap < CLOSE || gap < this.#gapAt(centroids, patch)) return;
    for (let at = 3 * patch; at < 3 * patch + 3; at++) this.positions[at] = centroids[at];
  }

  /** The patch, and those that it shares a face of the mesh with. */
  #around(patch: number): number[] {
    const around = [patch];
    for (let at = this.#starts[patch]; at < this.#starts[patch + 1]; at++) {
      for (let turn = 0; turn < 4; turn++) {
        const other = this.#found.rings[4 * this.#members[at] + turn];
        if (!around.includes(other)) around.push(other);
      }
    }
    return around;
  }

  /** Leaves one crossing in `sides` for each direction that the patches face, and returns how many. */
  #gatherSides(patches: readonly number[]): number {
    let count = 0;
    for (const patch of patches) {
      for (let at = this.#starts[patch]; at < this.#starts[patch + 1]; at++) {
        let side = 0;
        while (
          side < count &&
          !faceAlike(this.#crossings.normals, this.#sides[side], this.#members[at])
        )
          side++;
        if (side === count && count < this.#sides.length) this.#sides[count++] = this.#members[at];
      }
    }
    return count;
  }

  /**
   * Often no one cell touches all three faces of a corner. So a patch on an edge looks at its
   * neighbours' planes too, and the vertex nearest to the corner that they form moves onto it.
   */
  #sharpenCorner(patch: number): void {
    const around = this.#around(patch);
    const sideCount = this.#gatherSides(around);
    if (sideCount < 3) return;
    const [{ positions }, corner] = [this, this.#point];
    for (let axis = 0; axis < 3; axis++) corner[axis] = positions[3 * patch + axis];
    minimizeQef(this.#crossings, this.#sides, 0, sideCount, corner);
    const away = (other: number): number =>
      norm(
        positions[3 * other] - corner[0],
        positions[3 * other + 1] - corner[1],
        positions[3 * other + 2] - corner[2],
      );
    // A rounded corner's planes meet off the surface, or do not meet at all.
    for (let side = 0; side < sideCount; side++)
      if (residualOf(this.#crossings, this.#sides[side], corner) > CLOSE) return;
    if (away(patch) > CORNER_REACH || this.#gapAt(corner, 0) > CLOSE) return;
    let nearest = patch;
    for (const neighbor of around)
      for (const other of this.#around(neighbor)) if (away(other) < away(nearest)) nearest = other;
    if (away(nearest) <= CLOSE) return;
    for (let axis = 0, at = 3 * nearest; axis < 3; axis++, at++)
      positions[at] = mix(corner[axis], positions[at], EASING);
  }
}

/** Each patch's x, y and z. */
export function placeVertices(
  lattice: ContourLattice,
  found: CrossedEdges,
  crossings: Crossings,
): Float64Array {
  const placer = new VertexPlacer(lattice, found, crossings);
  placer.placeAll();
  return placer.positions;
}
