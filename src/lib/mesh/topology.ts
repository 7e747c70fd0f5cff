/** How a mesh's triangles join: shared vertices, consistent facing, and open edges. */
import { hashTriple, nextPowerOfTwo } from '$lib/core/arrays';
import { norm } from '$lib/core/geometry';
import { areaNormal } from './mesh';

/** Returns indices in which vertices at exactly the same position are merged. */
export function weld(positions: Float32Array, indices: Uint32Array): Uint32Array {
  const bits = new Int32Array(positions.buffer, positions.byteOffset, positions.length);
  const slots = new Int32Array(nextPowerOfTwo((2 * positions.length) / 3)).fill(-1);
  const first = new Uint32Array(positions.length / 3);
  for (let vertex = 0; vertex < first.length; vertex++) {
    const x = bits[3 * vertex];
    const y = bits[3 * vertex + 1];
    const z = bits[3 * vertex + 2];
    for (let slot = hashTriple(x, y, z); ; slot++) {
      slot &= slots.length - 1;
      if (slots[slot] < 0) slots[slot] = vertex;
      const other = slots[slot];
      if (bits[3 * other] !== x || bits[3 * other + 1] !== y || bits[3 * other + 2] !== z) continue;
      first[vertex] = other;
      break;
    }
  }
  const welded = new Uint32Array(indices.length);
  for (let corner = 0; corner < indices.length; corner++) welded[corner] = first[indices[corner]];
  return welded;
}

/** A half-edge runs from one corner of a triangle to the next, and has that corner's index. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/**
 * For each half-edge, the next one on the same edge, in a cycle. On a boundary edge it points to
 * itself.
 */
export function edgeRings(indices: Uint32Array): Int32Array {
  const slots = new Int32Array(nextPowerOfTwo(1.25 * indices.length)).fill(-1);
  const rings = new Int32Array(indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    const from = indices[corner];
    const to = indices[nextCorner(corner)];
    rings[corner] = corner;
    for (let slot = hashTriple(Math.min(from, to), Math.max(from, to), 0); ; slot++) {
      slot &= slots.length - 1;
      const other = slots[slot];
      if (other < 0) {
        slots[slot] = corner;
        break;
      }
      const otherFrom = indices[other];
      const otherTo = indices[nextCorner(other)];
      if ((otherFrom === to && otherTo === from) || (otherFrom === from && otherTo === to)) {
        rings[corner] = rings[other];
        rings[other] = corner;
        break;
      }
    }
  }
  return rings;
}

export interface ConnectedFaces {
  /** The triangles of each. */
  readonly patches: Uint32Array[];
  /** −1 for a triangle that is a single point. */
  readonly patchOf: Int32Array;
  /** −1 for a triangle that faces against the first of its patch, and else 1. */
  readonly turns: Int8Array;
}

/** Joins triangles across the edges that exactly two share, except at half-edges marked as cut. */
export function findPatches(
  indices: Uint32Array,
  rings: Int32Array,
  isCut?: Uint8Array,
): ConnectedFaces {
  const count = indices.length / 3;
  const patches: Uint32Array[] = [];
  const patchOf = new Int32Array(count).fill(-1);
  const turns = new Int8Array(count).fill(1);
  const queue = new Uint32Array(count);
  for (let seed = 0, end = 0; seed < count; seed++) {
    const first = indices[3 * seed];
    if (patchOf[seed] >= 0 || (first === indices[3 * seed + 1] && first === indices[3 * seed + 2]))
      continue;
    const start = end;
    queue[end++] = seed;
    patchOf[seed] = patches.length;
    for (let at = start; at < end; at++) {
      const triangle = queue[at];
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const other = rings[corner];
        const neighbor = Math.floor(other / 3);
        const isPoint = indices[corner] === indices[nextCorner(corner)];
        if (patchOf[neighbor] >= 0 || rings[other] !== corner || isPoint || isCut?.[corner])
          continue;
        turns[neighbor] = indices[other] === indices[corner] ? -turns[triangle] : turns[triangle];
        patchOf[neighbor] = patches.length;
        queue[end++] = neighbor;
      }
    }
    patches.push(queue.subarray(start, end));
  }
  return { patches, patchOf, turns };
}

/**
 * Marks with 1 the triangles whose winding disagrees with their neighbours'. In each patch, the
 * winding with the larger area is taken to be right, so a cavity keeps facing inward.
 */
export function findFlipped(
  positions: Float32Array,
  indices: Uint32Array,
  rings: Int32Array,
): Uint8Array {
  const { patches, turns } = findPatches(indices, rings);
  const flipped = new Uint8Array(turns.length);
  const normal = new Float64Array(3);
  for (const patch of patches) {
    let balance = 0;
    for (const triangle of patch) {
      areaNormal(positions, indices, triangle, normal);
      balance += norm(normal[0], normal[1], normal[2]) * turns[triangle];
    }
    for (const triangle of patch) flipped[triangle] = Number(turns[triangle] < 0 !== balance < 0);
  }
  return flipped;
}

/**
 * The rims of the mesh's holes, each as the vertices along it in the direction of the faces. A
 * triangle counts as many times as its weight, and is turned if that is negative.
 */
export function boundaryLoops(
  indices: Uint32Array,
  rings: Int32Array,
  weights?: Int32Array,
): number[][] {
  const onward = new Map<number, number[]>();
  const seen = new Uint8Array(indices.length);
  for (let start = 0; start < indices.length; start++) {
    if (seen[start]) continue;
    let from = indices[start];
    let to = indices[nextCorner(start)];
    let surplus = 0;
    for (let corner = start; !seen[corner]; corner = rings[corner]) {
      seen[corner] = 1;
      const weight = weights ? weights[Math.floor(corner / 3)] : 1;
      surplus += indices[corner] === from ? weight : -weight;
    }
    if (surplus === 0 || from === to) continue;
    if (surplus < 0) [from, to] = [to, from];
    const targets = onward.get(from) ?? [];
    for (let copy = 0; copy < Math.abs(surplus); copy++) targets.push(to);
    onward.set(from, targets);
  }

  // As many open edges enter a vertex as leave it, so every walk comes back to its start.
  const loops: number[][] = [];
  for (const [start, targets] of onward) {
    while (targets.length > 0) {
      const loop = [start];
      for (let at = targets.pop()!; at !== start; at = onward.get(at)!.pop()!) loop.push(at);
      loops.push(loop);
    }
  }
  return loops;
}

/** Triangles that close the loops. Halving keeps most of them small and near the rim. */
export function capLoops(loops: readonly number[][]): Uint32Array {
  const caps: number[] = [];
  function span(loop: readonly number[], from: number, to: number): void {
    if (to - from < 2) return;
    const middle = (from + to) >> 1;
    caps.push(loop[to], loop[middle], loop[from]);
    span(loop, from, middle);
    span(loop, middle, to);
  }
  for (const loop of loops) span(loop, 0, loop.length - 1);
  return Uint32Array.from(caps);
}
