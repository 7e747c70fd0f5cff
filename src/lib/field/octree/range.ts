/** An octree's range in a box, from its leaves' corners. It holds even where the field jumps across a hole. */
import { clamp } from '$lib/core/geometry';
import type { RangeFunction } from '../expression/intervals';
import { BLOCK_WORDS, entryBlock, entryIsLeaf, type Octree } from './octree';

/** It gives up, with an endless range, as soon as it meets both signs. */
export function octreeRange({ words, rootEntry, origin, size }: Octree): RangeFunction {
  const distances = new Float32Array(words.buffer, words.byteOffset, words.length);
  /** The box's lowest corner and then its highest, in the unit cube, and the range so far. */
  const [box, range] = [new Float64Array(6), new Float64Array(2)];

  function hasBothSigns(entry: number, x: number, y: number, z: number, side: number): boolean {
    const first = BLOCK_WORDS * entryBlock(entry);
    if (entryIsLeaf(entry)) {
      for (let at = first; at < first + 8; at++) {
        range[0] = Math.min(range[0], distances[at]);
        range[1] = Math.max(range[1], distances[at]);
      }
      return range[0] <= 0 && range[1] >= 0;
    }
    const half = side / 2;
    for (let k = Number(box[2] >= z + half); k <= Number(box[5] >= z + half); k++) {
      for (let j = Number(box[1] >= y + half); j <= Number(box[4] >= y + half); j++) {
        for (let i = Number(box[0] >= x + half); i <= Number(box[3] >= x + half); i++) {
          const child = words[first + i + 2 * j + 4 * k];
          if (hasBothSigns(child, x + i * half, y + j * half, z + k * half, half)) return true;
        }
      }
    }
    return false;
  }

  return (lows, highs) => {
    let isWithinRoot = true;
    for (let at = 0; at < 6; at++) {
      const along = ((at < 3 ? lows : highs)[at % 3] - origin[at % 3]) / size;
      box[at] = clamp(along, 0, 1);
      isWithinRoot &&= box[at] === along;
    }
    range[0] = Infinity;
    range[1] = -Infinity;
    if (hasBothSigns(rootEntry, 0, 0, 0, 1)) return [-Infinity, Infinity];
    // Beyond the root the field is at least what it is at the root's nearest point.
    return [size * range[0], isWithinRoot ? size * range[1] : Infinity];
  };
}
