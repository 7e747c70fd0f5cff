/**
 * A lattice is contoured in chunks, each by itself, so that memory follows the surface and any thread can
 * take one. A chunk looks one cell beyond its own on each side, to see all the neighbours of its vertices.
 */
import { vectorOf, type Vector } from '$lib/core/geometry';
import { BLOCK_SIDE } from './lattice';

/** It looks at the cells from `start` to `start + size + 1`, and owns all but the first and the last. */
export interface Chunk {
  /** These are whole blocks. */
  readonly start: Vector;
  readonly size: Vector;
}

export const LARGEST_CHUNK = 48;

/** No earlier chunk would own the lattice's first cells, so the first does. */
export const firstOwnCell = ({ start }: Chunk, axis: number): number =>
  start[axis] + Math.sign(start[axis]);

export const lastOwnCell = ({ start, size }: Chunk, axis: number): number =>
  start[axis] + size[axis];

/** As even as whole blocks allow. X runs fastest. */
export function chunksOf(counts: Vector, largest = LARGEST_CHUNK): Chunk[] {
  const size = vectorOf((axis) => {
    const even = counts[axis] / Math.ceil(counts[axis] / largest);
    return BLOCK_SIDE * Math.ceil(even / BLOCK_SIDE);
  });
  const chunks: Chunk[] = [];
  for (let z = 0; z < counts[2]; z += size[2])
    for (let y = 0; y < counts[1]; y += size[1])
      for (let x = 0; x < counts[0]; x += size[0]) chunks.push({ start: [x, y, z], size });
  return chunks;
}
