/**
 * A lattice is contoured in chunks, each by itself, so that memory follows the surface and any thread can
 * take one. A chunk looks one cell beyond its own on each side, to see all the neighbours of its vertices.
 */
import { vectorOf, type Vector } from '$lib/core/geometry';

/** It looks at the cells from `start` to `start + size + 1`, and owns all but the first and the last. */
export interface Chunk {
  /** These are whole tiles. */
  readonly start: Vector;
  readonly size: Vector;
  /**
   * For a tile with thin walls: how many times each cell is halved, from the cell before `start` on, with
   * LEVELS_SPAN of them along each axis.
   */
  readonly levels?: Uint8Array;
}

/** Where there are thin walls, a chunk is contoured again in tiles, which own this many cells along each axis. */
export const TILE_SIDE = 8;
export const LEVELS_SPAN = TILE_SIDE + 4;
export const MOST_LEVELS = 3;
/** The finest cells, along one cell of the lattice. */
export const FINEST = 2 ** MOST_LEVELS;

export const LARGEST_CHUNK = 6 * TILE_SIDE;

/** No earlier chunk would own the lattice's first cells, so the first does. */
export const firstOwnCell = ({ start }: Chunk, axis: number): number =>
  start[axis] + Math.sign(start[axis]);

export const lastOwnCell = ({ start, size }: Chunk, axis: number): number =>
  start[axis] + size[axis];

/** Along one axis, the tile that owns the cell with this coordinate in it. */
export const tileAlong = (coordinate: number): number =>
  (Math.max((coordinate | 0) - 1, 0) / TILE_SIDE) | 0;

/** More than any lattice has along an axis. */
const TILES_SPAN = 256;

export const tileNumber = (column: number, row: number, layer: number): number =>
  (layer * TILES_SPAN + row) * TILES_SPAN + column;

/** As even as whole tiles allow. X runs fastest. */
export function chunksOf(counts: Vector, largest = LARGEST_CHUNK): Chunk[] {
  const size = vectorOf((axis) => {
    const even = counts[axis] / Math.ceil(counts[axis] / largest);
    return TILE_SIDE * Math.ceil(even / TILE_SIDE);
  });
  const chunks: Chunk[] = [];
  for (let z = 0; z < counts[2]; z += size[2])
    for (let y = 0; y < counts[1]; y += size[1])
      for (let x = 0; x < counts[0]; x += size[0]) chunks.push({ start: [x, y, z], size });
  return chunks;
}
