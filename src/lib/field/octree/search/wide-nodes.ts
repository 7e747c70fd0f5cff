/** A BVH's nodes with up to four children each, laid out so that one vector holds a word of all four. */
import { COUNT, FIRST, NODE_WORDS, RADIUS, MIN, type Bvh } from '$lib/mesh/bvh/bvh';

export const LANES = 4;
/**
 * A wide node is four narrow ones, word by word. A child's _slot_ is the address of its first word.
 * `FIRST` holds a branch's address, or the complement of a leaf's first triangle. `PARENT` holds the
 * wide node's own slot in its parent, and 0 at the root.
 */
export const WIDE_BYTES = 4 * LANES * NODE_WORDS;
export const PARENT = COUNT;

/** An unused lane holds a box this far away. */
const OUT_OF_REACH = 1e9;

/** The most that a BVH can need: only those with nothing but leaves have fewer than four children. */
export const mostWideNodes = ({ parents }: Bvh): number => Math.ceil(parents.length / 3) + 1;

/** Writes the root at the address `start`, and the rest after it. Returns the slot of a leaf. */
export function writeWideNodes({ nodes, links }: Bvh, memory: ArrayBuffer, start: number): number {
  const words = new Int32Array(memory);
  const floats = new Float32Array(memory);
  let end = start;
  let leafSlot = 0;

  /** Puts narrow nodes in the lanes' `FIRST`, opening the widest branch while there is room, and counts them. */
  function chooseChildren(node: number, chosen: number): number {
    words[chosen] = node;
    for (let count = 1; count < LANES; count++) {
      let widest = -1;
      for (let at = chosen; at < chosen + count; at++) {
        if (links[words[at] + COUNT] > 0) continue;
        if (widest < 0 || nodes[words[at] + RADIUS] > nodes[words[widest] + RADIUS]) widest = at;
      }
      if (widest < 0) return count;
      words[widest] = NODE_WORDS * links[words[widest] + FIRST];
      words[chosen + count] = words[widest] + NODE_WORDS;
    }
    return LANES;
  }

  function write(node: number, parentSlot: number): number {
    const address = end;
    end += WIDE_BYTES;
    const at = address >>> 2;
    const count = chooseChildren(node, at + LANES * FIRST);
    for (let lane = 0; lane < count; lane++) {
      const child = words[at + LANES * FIRST + lane];
      for (let word = 0; word < NODE_WORDS; word++)
        words[at + LANES * word + lane] = links[child + word];
      const isLeaf = links[child + COUNT] > 0;
      if (isLeaf) leafSlot = address + 4 * lane;
      words[at + LANES * FIRST + lane] = isLeaf
        ? ~links[child + FIRST]
        : write(child, address + 4 * lane);
    }
    for (let lane = count; lane < LANES; lane++) floats[at + LANES * MIN + lane] = OUT_OF_REACH;
    words[at + LANES * PARENT] = parentSlot;
    return address;
  }

  write(0, 0);
  return leafSlot;
}
