/** Reads a serialised octree. Its twin is shaders/field/octree.wgsl. */
import { clamp, mix, vectorOf, type Vector } from '$lib/core/geometry';
import type { Sampler } from '../field';
import { BLOCK_WORDS, entryBlock, entryIsLeaf, entryLevel, type Octree } from './octree';

/** On each axis, the smallest gap between the mesh and the root's faces, in units of the root. */
export const rootMargins = ({ bounds, origin, size }: Octree): Vector =>
  vectorOf(
    (axis) =>
      Math.min(bounds.min[axis] - origin[axis], origin[axis] + size - bounds.max[axis]) / size,
  );

/** Finds the leaf that holds a point of the unit cube, and where in it the point is. */
export class LeafFinder {
  /** The index of its first corner in `words`. */
  first = 0;
  side = 0.5;
  /** From 0 to 1 across the leaf. */
  readonly within = new Float64Array(3);
  readonly #words: Uint32Array;
  readonly #levels: number;
  readonly #gridLevel: number;

  constructor({ words, levels, gridLevel }: Octree) {
    [this.#words, this.#levels, this.#gridLevel] = [words, levels, gridLevel];
  }

  find(x: number, y: number, z: number): void {
    const words = this.#words;
    const levels = this.#levels;
    const gridLevel = this.#gridLevel;
    const side = 1 << levels;
    const gridShift = levels - gridLevel;
    const cellX = Math.min((x * side) | 0, side - 1);
    const cellY = Math.min((y * side) | 0, side - 1);
    const cellZ = Math.min((z * side) | 0, side - 1);
    const row = ((cellZ >> gridShift) << gridLevel) + (cellY >> gridShift);
    let entry = words[(row << gridLevel) + (cellX >> gridShift)];
    for (let bit = gridShift - 1; !entryIsLeaf(entry); bit--) {
      const child =
        ((cellX >> bit) & 1) | (((cellY >> bit) & 1) << 1) | (((cellZ >> bit) & 1) << 2);
      entry = words[BLOCK_WORDS * entryBlock(entry) + child];
    }
    const level = entryLevel(entry);
    this.within[0] = x * (1 << level) - (cellX >> (levels - level));
    this.within[1] = y * (1 << level) - (cellY >> (levels - level));
    this.within[2] = z * (1 << level) - (cellZ >> (levels - level));
    this.side = 1 / (1 << level);
    this.first = BLOCK_WORDS * entryBlock(entry);
  }
}

export function trilinear(corners: Float32Array, at: number, within: Float64Array): number {
  const u = within[0];
  return mix(
    mix(mix(corners[at], corners[at + 1], u), mix(corners[at + 2], corners[at + 3], u), within[1]),
    mix(
      mix(corners[at + 4], corners[at + 5], u),
      mix(corners[at + 6], corners[at + 7], u),
      within[1],
    ),
    within[2],
  );
}

/**
 * Beyond the root, with q the root's nearest point to p and s any point of the mesh,
 * |p − s|² = |p − q|² + |q − s|² + 2 (p − q)·(q − s). The mesh's box and sphere each bound the last
 * term from below, which gives a distance that is continuous, close, and safe to step by.
 */
export function octreeSampler(octree: Octree): Sampler {
  const distances = new Float32Array(
    octree.words.buffer,
    octree.words.byteOffset,
    octree.words.length,
  );
  const leaf = new LeafFinder(octree);
  const { size } = octree;
  const [left, low, near] = octree.origin;
  const [marginX, marginY, marginZ] = rootMargins(octree);
  const radius = octree.radius / size;

  function beyondRoot(x: number, y: number, z: number): number {
    const [nearX, nearY, nearZ] = [clamp(x, 0, 1), clamp(y, 0, 1), clamp(z, 0, 1)];
    const [outX, outY, outZ] = [Math.abs(x - nearX), Math.abs(y - nearY), Math.abs(z - nearZ)];
    leaf.find(nearX, nearY, nearZ);
    const distance = trilinear(distances, leaf.first, leaf.within);
    const squared = outX * outX + outY * outY + outZ * outZ;
    const byBox = outX * marginX + outY * marginY + outZ * marginZ;
    const bySphere = (outX + outY + outZ) / 2 - radius * Math.sqrt(squared);
    return size * Math.sqrt(squared + distance * distance + 2 * Math.max(byBox, bySphere));
  }

  const inverse = 1 / size;
  return (worldX, worldY, worldZ) => {
    const x = (worldX - left) * inverse;
    const y = (worldY - low) * inverse;
    const z = (worldZ - near) * inverse;
    if (!(x >= 0 && x <= 1 && y >= 0 && y <= 1 && z >= 0 && z <= 1)) return beyondRoot(x, y, z);
    leaf.find(x, y, z);
    return size * trilinear(distances, leaf.first, leaf.within);
  };
}

/** For an octree that has colours. */
export function octreeColor(octree: Octree, point: Vector): Vector {
  const { words, origin, size, leafCount } = octree;
  const leaf = new LeafFinder(octree);
  leaf.find(...vectorOf((axis) => clamp((point[axis] - origin[axis]) / size, 0, 1)));
  const first = leaf.first + BLOCK_WORDS * leafCount;
  return vectorOf((channel) => {
    const bytes = new Float32Array(8).map((_, at) => (words[first + at] >> (8 * channel)) & 255);
    return (trilinear(bytes, 0, leaf.within) / 255) ** 2;
  });
}
