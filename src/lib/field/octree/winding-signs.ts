/**
 * Generalised winding numbers at the lattice's points, at the cost of a short list each. Corners
 * share rays, so all are cast at once by rasterising the capped mesh.
 */
import { withCapacity } from '$lib/core/arrays';
import { clamp } from '$lib/core/geometry';
import { crossAlongX, crossedAt, type WeightedTriangles } from '$lib/mesh/solid/capped-winding';
import type { MendedSolid } from '$lib/mesh/solid/solid';
import type { Tree } from './tree';

/** Gives signs to the corners from `start` to `end`. The caps' winding numbers there may be known already. */
export type Classify = (start: number, end: number, capWindings?: Float64Array) => void;

/** For each ray along x through the lattice, a linked list of the faces that it meets. */
class RayCrossings {
  /** It keeps this class's code compiled between builds, as `Tree.specimen` does. */
  static readonly specimen = new RayCrossings(0);

  readonly #cells: number;
  readonly #heads: Int32Array;
  /** For each crossing: the next one, the first lattice x beyond it, and its sign. */
  #records = new Int32Array(3 << 14);
  #used = 3;

  constructor(cells: number) {
    this.#cells = cells;
    this.#heads = new Int32Array((cells + 1) ** 2);
  }

  addTriangles(positions: Float32Array, { indices, weights }: WeightedTriangles): void {
    const cells = this.#cells;
    for (let corner = 0; corner < indices.length; corner += 3) {
      const weight = weights[corner / 3];
      if (weight === 0) continue;
      let lowY = Infinity;
      let lowZ = Infinity;
      let highY = 0;
      let highZ = 0;
      for (let at = corner; at < corner + 3; at++) {
        const y = positions[3 * indices[at] + 1] * cells;
        const z = positions[3 * indices[at] + 2] * cells;
        lowY = Math.min(lowY, y);
        lowZ = Math.min(lowZ, z);
        highY = Math.max(highY, y);
        highZ = Math.max(highZ, z);
      }
      for (let row = Math.ceil(lowZ); row <= highZ; row++) {
        for (let column = Math.ceil(lowY); column <= highY; column++) {
          const side = crossAlongX(positions, indices, corner / 3, column / cells, row / cells);
          if (side === 0) continue;
          this.#add(row * (cells + 1) + column, Math.ceil(crossedAt[0] * cells), side * weight);
        }
      }
    }
  }

  #add(ray: number, beyond: number, sign: number): void {
    if (this.#used + 3 > this.#records.length)
      this.#records = withCapacity(this.#records, 2 * this.#used);
    const records = this.#records;
    records[this.#used] = this.#heads[ray];
    records[this.#used + 1] = beyond;
    records[this.#used + 2] = sign;
    this.#heads[ray] = this.#used;
    this.#used += 3;
  }

  windingAt(x: number, y: number, z: number): number {
    const records = this.#records;
    let winding = 0;
    for (let at = this.#heads[z * (this.#cells + 1) + y]; at > 0; at = records[at]) {
      if (x < records[at + 1]) winding += records[at + 2];
    }
    return winding;
  }
}

export function prepareWindingSigns(
  positions: Float32Array,
  { closed, solidity }: MendedSolid,
  tree: Tree,
): Classify {
  const cells = 1 << tree.levels;
  const step = 1 / cells;
  const crossings = new RayCrossings(cells);
  for (const triangles of closed) crossings.addTriangles(positions, triangles);
  return (start, end, capWindings) => {
    const { coordinates } = tree;
    for (let corner = start; corner < end; corner++) {
      const x = coordinates[3 * corner];
      const y = coordinates[3 * corner + 1];
      const z = coordinates[3 * corner + 2];
      const count = crossings.windingAt(x, y, z);
      const solid = solidity(count, x * step, y * step, z * step, capWindings?.[corner - start]);
      tree.classify(corner, clamp(1 - 2 * solid, -1, 1));
    }
  };
}
