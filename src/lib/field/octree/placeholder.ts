import { BLOCK_WORDS, makeEntry, type Octree } from './octree';

const LEAF = makeEntry(1, 0, true);

/** One leaf, in which every distance is zero. */
export const PLACEHOLDER_OCTREE: Octree = {
  words: new Uint32Array(2 * BLOCK_WORDS).fill(LEAF, 0, BLOCK_WORDS),
  confidences: new Int8Array(BLOCK_WORDS),
  rootEntry: LEAF,
  gridLevel: 1,
  levels: 1,
  firstLeafBlock: 1,
  leafCount: 1,
  hasColors: false,
  isOpen: false,
  origin: [0, 0, 0],
  size: 1,
  bounds: { min: [0, 0, 0], max: [1, 1, 1] },
  radius: 1,
};
