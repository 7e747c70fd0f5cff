/** Places each patch's vertex, on a sharp edge or corner where there is one. All lengths are in cells. */
import { withCapacity } from '$lib/core/arrays';
import { clamp, mix, norm } from '$lib/core/geometry';
import type { Crossings } from './crossings';
import { NO_PATCH, type CrossedEdges } from './edges';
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

export interface PatchVertices {
  /** Each patch's x, y and z. */
  readonly positions: Float64Array;
  /** 1 for a patch whose crossings face different ways. */
  readonly isSharp: Uint8Array;
}

export class VertexPlacer implements PatchVertices {
  positions = new Float64Array(0);
  isSharp = new Uint8Array(0);
  #centroids = new Float64Array(0);
  readonly #lattice: ContourLattice;
  readonly #found: CrossedEdges;
  readonly #crossings: Crossings;
  readonly #point = new Float64Array(3);
  /** No more directions than this can all differ. */
  readonly #sides = new Int32Array(128);

  constructor(lattice: ContourLattice, found: CrossedEdges, crossings: Crossings) {
    [this.#lattice, this.#found, this.#crossings] = [lattice, found, crossings];
  }

  place(): void {
    const { patchCount } = this.#found;
    this.positions = withCapacity(this.positions, 3 * patchCount);
    this.#centroids = withCapacity(this.#centroids, 3 * patchCount);
    this.isSharp = withCapacity(this.isSharp, patchCount);
    const doubtful: number[] = [];
    for (let patch = 0; patch < patchCount; patch++)
      if (!this.#placeByPlanes(patch)) doubtful.push(patch);
    this.#check(doubtful);
    this.#ease();
    for (let patch = 0; patch < patchCount; patch++)
      if (this.isSharp[patch]) this.#sharpenCorner(patch);
  }

  /** Returns whether it stayed so near the centroid of its crossings that no check could move it far. */
  #placeByPlanes(patch: number): boolean {
    const { starts, members } = this.#found;
    const { points, normals } = this.#crossings;
    const { positions } = this;
    const from = starts[patch];
    const to = starts[patch + 1];
    let isSharp = false;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let at = from; at < to; at++) {
      x += points[3 * members[at]];
      y += points[3 * members[at] + 1];
      z += points[3 * members[at] + 2];
      isSharp ||= at > from && !faceAlike(normals, members[from], members[at]);
    }
    const at = 3 * patch;
    const weight = 1 / (to - from);
    positions[at] = this.#centroids[at] = x *= weight;
    positions[at + 1] = this.#centroids[at + 1] = y *= weight;
    positions[at + 2] = this.#centroids[at + 2] = z *= weight;
    this.isSharp[patch] = Number(isSharp);
    minimizeQef(this.#crossings, members, from, to, positions, at);
    this.#keepWithin(patch, isSharp ? EDGE_REACH : 0);
    return norm(positions[at] - x, positions[at + 1] - y, positions[at + 2] - z) < CLOSE;
  }

  #check(patches: readonly number[]): void {
    const [points, values] = [
      new Float64Array(3 * patches.length),
      new Float64Array(patches.length),
    ];
    for (let at = 0; at < points.length; at++)
      points[at] = this.positions[3 * patches[(at / 3) | 0] + (at % 3)];
    this.#lattice.samplePoints(points, patches.length, values);
    for (let at = 0; at < patches.length; at++)
      if (!(Math.abs(values[at]) < CLOSE)) this.#retreat(patches[at]);
  }

  #ease(): void {
    const { positions } = this;
    for (let at = 3 * this.#found.patchCount - 1; at >= 0; at--)
      positions[at] = mix(positions[at], this.#centroids[at], EASING);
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
  #retreat(patch: number): void {
    const centroids = this.#centroids;
    this.#keepWithin(patch, 0);
    const gap = this.#gapAt(this.positions, patch);
    if (gap < CLOSE || gap < this.#gapAt(centroids, patch)) return;
    for (let at = 3 * patch; at < 3 * patch + 3; at++) this.positions[at] = centroids[at];
  }

  /** The patch, and those that it shares a face of the mesh with. */
  #around(patch: number): number[] {
    const { starts, members, rings } = this.#found;
    const around = [patch];
    for (let at = starts[patch]; at < starts[patch + 1]; at++) {
      for (let turn = 0; turn < 4; turn++) {
        const other = rings[4 * members[at] + turn];
        if (other !== NO_PATCH && !around.includes(other)) around.push(other);
      }
    }
    return around;
  }

  /** Adds to `sides` one of the patch's crossings for each new direction that it faces, and returns how many there are. */
  #addSides(patch: number, before: number): number {
    const { starts, members } = this.#found;
    const sides = this.#sides;
    let count = before;
    for (let at = starts[patch]; at < starts[patch + 1]; at++) {
      let side = 0;
      while (side < count && !faceAlike(this.#crossings.normals, sides[side], members[at])) side++;
      if (side === count && count < sides.length) sides[count++] = members[at];
    }
    return count;
  }

  /** The directions that the patch and its neighbours face. A smooth neighbour faces as the edge that they share. */
  #gatherSides(patch: number): number {
    const { starts, members, rings } = this.#found;
    let count = this.#addSides(patch, 0);
    for (let at = starts[patch]; at < starts[patch + 1]; at++) {
      for (let turn = 0; turn < 4; turn++) {
        const other = rings[4 * members[at] + turn];
        if (other !== NO_PATCH && other !== patch && this.isSharp[other])
          count = this.#addSides(other, count);
      }
    }
    return count;
  }

  /**
   * Often no one cell touches all three faces of a corner. So a patch on an edge looks at its
   * neighbours' planes too, and the vertex nearest to the corner that they form moves onto it.
   */
  #sharpenCorner(patch: number): void {
    const sideCount = this.#gatherSides(patch);
    if (sideCount < 3) return;
    const { positions } = this;
    const corner = this.#point;
    for (let axis = 0; axis < 3; axis++) corner[axis] = positions[3 * patch + axis];
    minimizeQef(this.#crossings, this.#sides, 0, sideCount, corner, 0);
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
    for (const neighbor of this.#around(patch))
      for (const other of this.#around(neighbor)) if (away(other) < away(nearest)) nearest = other;
    if (away(nearest) <= CLOSE) return;
    for (let axis = 0, at = 3 * nearest; axis < 3; axis++, at++)
      positions[at] = mix(corner[axis], positions[at], EASING);
  }
}
