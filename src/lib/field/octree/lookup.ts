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

/** Interpolates over the unit cube. `cornerValue` reads a leaf's corner given its index in `words`. */
function unitSampler(
  { words, levels, gridLevel }: Octree,
  cornerValue: (word: number) => number,
): Sampler {
  const side = 1 << levels;
  const gridShift = levels - gridLevel;
  return (x, y, z) => {
    const cellX = Math.min(x * side, side - 1) | 0;
    const cellY = Math.min(y * side, side - 1) | 0;
    const cellZ = Math.min(z * side, side - 1) | 0;
    const row = ((cellZ >> gridShift) << gridLevel) + (cellY >> gridShift);
    let entry = words[(row << gridLevel) + (cellX >> gridShift)];
    for (let bit = gridShift - 1; !entryIsLeaf(entry); bit--) {
      const child =
        ((cellX >> bit) & 1) | (((cellY >> bit) & 1) << 1) | (((cellZ >> bit) & 1) << 2);
      entry = words[BLOCK_WORDS * entryBlock(entry) + child];
    }
    const level = entryLevel(entry);
    const u = x * (1 << level) - (cellX >> (levels - level));
    const v = y * (1 << level) - (cellY >> (levels - level));
    const w = z * (1 << level) - (cellZ >> (levels - level));
    const at = BLOCK_WORDS * entryBlock(entry);
    return mix(
      mix(
        mix(cornerValue(at), cornerValue(at + 1), u),
        mix(cornerValue(at + 2), cornerValue(at + 3), u),
        v,
      ),
      mix(
        mix(cornerValue(at + 4), cornerValue(at + 5), u),
        mix(cornerValue(at + 6), cornerValue(at + 7), u),
        v,
      ),
      w,
    );
  };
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
  const inside = unitSampler(octree, (word) => distances[word]);
  const { size, origin } = octree;
  const [marginX, marginY, marginZ] = rootMargins(octree);
  const radius = octree.radius / size;
  return (worldX, worldY, worldZ) => {
    const x = (worldX - origin[0]) / size;
    const y = (worldY - origin[1]) / size;
    const z = (worldZ - origin[2]) / size;
    if (x >= 0 && x <= 1 && y >= 0 && y <= 1 && z >= 0 && z <= 1) return size * inside(x, y, z);
    const [nearX, nearY, nearZ] = [clamp(x, 0, 1), clamp(y, 0, 1), clamp(z, 0, 1)];
    const [outX, outY, outZ] = [Math.abs(x - nearX), Math.abs(y - nearY), Math.abs(z - nearZ)];
    const distance = inside(nearX, nearY, nearZ);
    const squared = outX * outX + outY * outY + outZ * outZ;
    const byBox = outX * marginX + outY * marginY + outZ * marginZ;
    const bySphere = (outX + outY + outZ) / 2 - radius * Math.sqrt(squared);
    return size * Math.sqrt(squared + distance * distance + 2 * Math.max(byBox, bySphere));
  };
}

/** For an octree that has colours. */
export function octreeColor(octree: Octree, point: Vector): Vector {
  const { words, origin, size, leafCount } = octree;
  const unit = vectorOf((axis) => clamp((point[axis] - origin[axis]) / size, 0, 1));
  return vectorOf((channel) => {
    const byteAt = (word: number): number =>
      (words[word + BLOCK_WORDS * leafCount] >> (8 * channel)) & 255;
    return (unitSampler(octree, byteAt)(...unit) / 255) ** 2;
  });
}
