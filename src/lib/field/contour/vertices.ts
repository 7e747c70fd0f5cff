/** Places each patch's vertex, on a sharp edge or corner where there is one. The lengths here are in sides of its cell. */
import { withCapacity } from '$lib/core/arrays';
import { clamp, mix, norm, vectorAt } from '$lib/core/geometry';
import { NO_PATCH, PLAIN, type CrossedEdges } from './crossed-edges';
import type { Crossings } from './crossings';
import type { ContourLattice } from './lattice';
import { CORNER, SHARP, STRAY, TAME } from './piece';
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
const [SLIDES, SLIDE_DAMPING] = [3, 0.5];

export interface PatchVertices {
  /** Each patch's x, y and z. */
  readonly positions: Float64Array;
  /** The centroid of its crossings. */
  readonly centroids: Float64Array;
  /** TAME, SHARP, STRAY or CORNER. */
  readonly freedoms: Uint8Array;
}

export class VertexPlacer implements PatchVertices {
  positions = new Float64Array(0);
  freedoms = new Uint8Array(0);
  centroids = new Float64Array(0);
  /** For each patch, the last whose sides it was added to. */
  #seenBy = new Int32Array(0);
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
    this.centroids = withCapacity(this.centroids, 3 * patchCount);
    this.freedoms = withCapacity(this.freedoms, patchCount);
    this.#seenBy = withCapacity(this.#seenBy, patchCount).fill(NO_PATCH, 0, patchCount);
    const doubtful: number[] = [];
    for (let patch = 0; patch < patchCount; patch++)
      if (!this.#placeByPlanes(patch)) doubtful.push(patch);
    this.#check(doubtful);
    this.#ease();
    const { freedoms } = this;
    for (let patch = 0; patch < patchCount; patch++) {
      if (freedoms[patch] === SHARP && !this.#isInCell(patch)) freedoms[patch] = STRAY;
      if (freedoms[patch] !== TAME) this.#sharpenCorner(patch);
    }
  }

  /** Returns whether it stayed so near the centroid of its crossings that no check could move it far. */
  #placeByPlanes(patch: number): boolean {
    const { starts, members, sorts } = this.#found;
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
    positions[at] = this.centroids[at] = x *= weight;
    positions[at + 1] = this.centroids[at + 1] = y *= weight;
    positions[at + 2] = this.centroids[at + 2] = z *= weight;
    this.freedoms[patch] = sorts[patch] !== PLAIN ? STRAY : isSharp ? SHARP : TAME;
    minimizeQef(this.#crossings, members, from, to, positions, at);
    if (!isSharp || this.#isInCell(patch) || this.#isInFacets(patch)) this.#keepWithin(patch, 0);
    else this.#slideTowardsCell(patch);
    return (
      norm(positions[at] - x, positions[at + 1] - y, positions[at + 2] - z) < this.#closeFor(patch)
    );
  }

  /** Its cell is so small that what look like sharp edges are those of an octree's interpolation. */
  #isInFacets(patch: number): boolean {
    const detail = this.#lattice.detailAt?.(vectorAt(this.centroids, 3 * patch)) ?? 0;
    return detail > this.#found.patches[4 * patch + 3];
  }

  #isInCell(patch: number): boolean {
    const { patches } = this.#found;
    for (let axis = 0; axis < 3; axis++) {
      const share =
        (this.positions[3 * patch + axis] - patches[4 * patch + axis]) / patches[4 * patch + 3];
      if (!(share >= 0 && share <= 1)) return false;
    }
    return true;
  }

  /** A sharp edge may pass through the cell further on, and planes that meet at a slant are nearly met from far off. */
  #slideTowardsCell(patch: number): void {
    const { starts, members } = this.#found;
    const { positions } = this;
    const from = starts[patch];
    const to = starts[patch + 1];
    for (let round = 0; round < SLIDES; round++) {
      this.#keepWithin(patch, 0);
      if (
        residualOf(this.#crossings, members, from, to, positions, 3 * patch) < this.#closeFor(patch)
      )
        return;
      minimizeQef(this.#crossings, members, from, to, positions, 3 * patch, SLIDE_DAMPING);
    }
    this.#keepWithin(patch, EDGE_REACH);
    minimizeQef(this.#crossings, members, from, to, positions, 3 * patch);
    const isMet =
      residualOf(this.#crossings, members, from, to, positions, 3 * patch) < this.#closeFor(patch);
    this.#keepWithin(patch, isMet ? EDGE_REACH : 0);
  }

  #closeFor(patch: number): number {
    return CLOSE * this.#found.patches[4 * patch + 3];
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
      if (!(Math.abs(values[at]) < this.#closeFor(patches[at]))) this.#retreat(patches[at]);
  }

  #ease(): void {
    const { positions } = this;
    for (let at = 3 * this.#found.patchCount - 1; at >= 0; at--)
      positions[at] = mix(positions[at], this.centroids[at], EASING);
  }

  #keepWithin(patch: number, margin: number): void {
    const side = this.#found.patches[4 * patch + 3];
    for (let axis = 0, at = 3 * patch; axis < 3; axis++, at++) {
      const low = this.#found.patches[4 * patch + axis];
      this.positions[at] = clamp(
        this.positions[at],
        low - margin * side,
        low + (1 + margin) * side,
      );
    }
  }

  #gapAt(points: Float64Array, index: number): number {
    return Math.abs(
      this.#lattice.sample(points[3 * index], points[3 * index + 1], points[3 * index + 2]),
    );
  }

  /** The planes met off the surface, so it goes back into its cell, or else to its crossings' centroid. */
  #retreat(patch: number): void {
    const centroids = this.centroids;
    this.#keepWithin(patch, 0);
    const gap = this.#gapAt(this.positions, patch);
    if (gap < this.#closeFor(patch) || gap < this.#gapAt(centroids, patch)) return;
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
    const seenBy = this.#seenBy;
    let count = this.#addSides(patch, 0);
    seenBy[patch] = patch;
    for (let at = starts[patch]; at < starts[patch + 1]; at++) {
      for (let turn = 0; turn < 4; turn++) {
        const other = rings[4 * members[at] + turn];
        if (other === NO_PATCH || seenBy[other] === patch || this.freedoms[other] === TAME)
          continue;
        seenBy[other] = patch;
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
    if (sideCount < 3 || this.#isInFacets(patch)) return;
    const { positions } = this;
    const corner = this.#point;
    const close = this.#closeFor(patch);
    for (let axis = 0; axis < 3; axis++) corner[axis] = positions[3 * patch + axis];
    minimizeQef(this.#crossings, this.#sides, 0, sideCount, corner, 0);
    const away = (other: number): number =>
      norm(
        positions[3 * other] - corner[0],
        positions[3 * other + 1] - corner[1],
        positions[3 * other + 2] - corner[2],
      );
    // A rounded corner's planes meet off the surface, or do not meet at all.
    if (residualOf(this.#crossings, this.#sides, 0, sideCount, corner, 0) > close) return;
    if (
      away(patch) > CORNER_REACH * this.#found.patches[4 * patch + 3] ||
      this.#gapAt(corner, 0) > close
    )
      return;
    let nearest = patch;
    for (const neighbor of this.#around(patch))
      for (const other of this.#around(neighbor)) if (away(other) < away(nearest)) nearest = other;
    if (residualOf(this.#crossings, this.#sides, 0, sideCount, positions, 3 * nearest) <= close)
      return;
    this.freedoms[nearest] = CORNER;
    for (let axis = 0, at = 3 * nearest; axis < 3; axis++, at++)
      positions[at] = mix(corner[axis], positions[at], EASING);
  }
}
