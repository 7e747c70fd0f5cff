/**
 * A mesh's signed distance field, sampled on an octree (Figueirêdo 2020) and serialised into one
 * array that the CPU and the shaders read alike. docs/methods.md describes the stages.
 *
 * `words` is made of blocks of eight: first a grid of entries that skips the top of the tree, then
 * a block of child entries for each branch, a block of corner distances for each leaf, and, if the
 * mesh has colours, a block of corner colours for each leaf. Bit 0 of a corner or child is x.
 */
import type { Box, Vector } from '$lib/core/geometry';
import type { Bvh } from '$lib/mesh/bvh/bvh';

export interface Octree {
  readonly words: Uint32Array;
  /** For each leaf's corners, from −127 (surely inside) to 127 (surely outside). */
  readonly confidences: Int8Array;
  readonly rootEntry: number;
  readonly gridLevel: number;
  /** The level of the smallest cells; the root's is 0. */
  readonly levels: number;
  readonly firstLeafBlock: number;
  readonly leafCount: number;
  readonly hasColors: boolean;
  /** The mesh may have holes, across which the field jumps from inside to outside. */
  readonly isOpen: boolean;
  /** The surface that the distances are to, in the unit cube. Only a closed one of moderate size is kept. */
  readonly surface?: Bvh;
  /** The root cube. Distances in `words` are in units of its size. */
  readonly origin: Vector;
  readonly size: number;
  /** The mesh's box, and its farthest vertex from the root's centre. */
  readonly bounds: Box;
  readonly radius: number;
}

/** The words in a block of the atlas, where the shaders find octrees and all other sampled shapes. */
export const BLOCK_WORDS = 8;
export const BLOCK_SHIFT = 5;
export const LEVEL_MASK = 15;

/** An entry is a cell: its block, its level, and whether it is a leaf. */
export const makeEntry = (block: number, level: number, isLeaf: boolean): number =>
  ((block << BLOCK_SHIFT) | (level << 1) | (isLeaf ? 1 : 0)) >>> 0;
export const entryBlock = (entry: number): number => entry >>> BLOCK_SHIFT;
export const entryLevel = (entry: number): number => (entry >> 1) & LEVEL_MASK;
export const entryIsLeaf = (entry: number): boolean => (entry & 1) === 1;

/** An octree's interpolation has a higher Lipschitz bound than the distance that it approximates. */
export const OCTREE_SLACK = 1.5;
