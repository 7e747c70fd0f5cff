/** The piece of a surface that one chunk makes, and how the pieces are welded. */
import type { Mesh } from '$lib/mesh/mesh';

export interface Piece {
  readonly positions: Float64Array;
  readonly indices: Uint32Array;
  readonly colors?: Float32Array;
  /** For each vertex, a number by which every piece that has it knows it, or one of those below. */
  readonly keys: Float64Array;
}

/** No other piece has the vertex. */
export const PRIVATE = -1;
/** The chunk only looked at it. */
export const UNUSED = -2;

/** Each vertex's number in the whole. Where pieces share one, the first of them owns it. */
function numberVertices({ keys }: Piece, shared: Map<number, number>, first: number): Int32Array {
  const numbers = new Int32Array(keys.length + 1);
  let next = first;
  for (let vertex = 0; vertex < keys.length; vertex++) {
    const key = keys[vertex];
    if (key === PRIVATE) numbers[vertex] = next++;
    else if (key === UNUSED) numbers[vertex] = -1;
    else {
      if (!shared.has(key)) shared.set(key, next++);
      numbers[vertex] = shared.get(key)!;
    }
  }
  numbers[keys.length] = next;
  return numbers;
}

function copyOwn(
  from: Float64Array | Float32Array,
  to: Float64Array | Float32Array,
  numbers: Int32Array,
  first: number,
): void {
  for (let at = 0, vertex = 0; at < from.length; at += 3) {
    const number = numbers[vertex++];
    if (number < first) continue;
    to[3 * number] = from[at];
    to[3 * number + 1] = from[at + 1];
    to[3 * number + 2] = from[at + 2];
  }
}

function copyIndices(from: Uint32Array, to: Uint32Array, numbers: Int32Array): void {
  for (let at = 0; at < from.length; at++) to[at] = numbers[from[at]];
}

/** The pieces must be in their chunks' order. The mesh may have no triangles. */
export function weld(pieces: readonly Piece[]): Mesh {
  const shared = new Map<number, number>();
  const firsts = [0];
  const numberings = pieces.map((piece) => {
    const numbers = numberVertices(piece, shared, firsts.at(-1)!);
    firsts.push(numbers.at(-1)!);
    return numbers;
  });
  const positions = new Float64Array(3 * firsts.at(-1)!);
  const colors = pieces.some((piece) => piece.colors)
    ? new Float32Array(positions.length)
    : undefined;
  const indices = new Uint32Array(pieces.reduce((sum, piece) => sum + piece.indices.length, 0));
  let written = 0;
  pieces.forEach((piece, at) => {
    copyOwn(piece.positions, positions, numberings[at], firsts[at]);
    if (colors) copyOwn(piece.colors!, colors, numberings[at], firsts[at]);
    copyIndices(piece.indices, indices.subarray(written), numberings[at]);
    written += piece.indices.length;
  });
  return { positions, indices, colors };
}
