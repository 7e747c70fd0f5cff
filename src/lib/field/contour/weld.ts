/** Joins the pieces of a surface by their keys. */
import { MARK_BITS, PRIVATE, RETREAT, type DraftSurface, type ChunkPiece } from './piece';

const UNUSED = -1;

function withoutTiles(piece: ChunkPiece, tiles: ReadonlyMap<number, ChunkPiece>): ChunkPiece {
  const { indices, marks } = piece;
  let count = 0;
  for (let triangle = 0, tile = -1, isKept = true; triangle < marks.length; triangle++) {
    if (marks[triangle] >> MARK_BITS !== tile)
      isKept = !tiles.has((tile = marks[triangle] >> MARK_BITS));
    if (!isKept) continue;
    for (let corner = 0; corner < 3; corner++)
      indices[3 * count + corner] = indices[3 * triangle + corner];
    marks[count++] = marks[triangle];
  }
  return { ...piece, indices: indices.subarray(0, 3 * count), marks: marks.subarray(0, count) };
}

class Numbering {
  count = 0;
  readonly #shared = new Map<number, number>();
  readonly #hasTiles: boolean;

  constructor(hasTiles: boolean) {
    this.#hasTiles = hasTiles;
  }

  /** The number in the whole of each of a piece's vertices. */
  of({ keys, indices }: ChunkPiece): Int32Array {
    const numbers = new Int32Array(keys.length).fill(UNUSED);
    for (let at = 0; at < indices.length; at++) numbers[indices[at]] = 0;
    for (let vertex = 0; vertex < keys.length; vertex++) {
      if (numbers[vertex] === UNUSED) continue;
      const key = this.#hasTiles ? Math.abs(keys[vertex]) : keys[vertex];
      numbers[vertex] = key > PRIVATE ? this.#ofShared(key) : this.count++;
    }
    return numbers;
  }

  #ofShared(key: number): number {
    const known = this.#shared.get(key);
    if (known === undefined) this.#shared.set(key, this.count);
    return known ?? this.count++;
  }
}

/** `first` is the number of the first vertex that is new with this piece, and `firstRetreat` that of its first retreat. */
function copyVertices(
  piece: ChunkPiece,
  numbers: Int32Array,
  whole: DraftSurface,
  first: number,
  firstRetreat: number,
): void {
  const { positions, colors, levels, freedoms, retreatNumbers } = whole;
  for (let from = 0; from < numbers.length; from++) {
    const to = numbers[from];
    // Pieces differ on a vertex only where one that saw more of its neighbours moved it to a corner.
    if (to === UNUSED || (to < first && piece.freedoms[from] <= freedoms[to])) continue;
    positions[3 * to] = piece.positions[3 * from];
    positions[3 * to + 1] = piece.positions[3 * from + 1];
    positions[3 * to + 2] = piece.positions[3 * from + 2];
    for (let channel = 0; colors && channel < 3; channel++)
      colors[3 * to + channel] = piece.colors![3 * from + channel];
    freedoms[to] = piece.freedoms[from];
    levels[to] = piece.levels[from];
    retreatNumbers[to] =
      piece.retreatNumbers[from] < 0 ? -1 : firstRetreat + piece.retreatNumbers[from];
  }
}

function copyIndices(from: Uint32Array, numbers: Int32Array, to: Uint32Array): void {
  for (let at = 0; at < from.length; at++) to[at] = numbers[from[at]];
}

/** Each of the `tiles`, by its number, replaces what the chunks' pieces have there. Those are spoilt by that. */
export function weld(
  chunks: readonly ChunkPiece[],
  tiles: ReadonlyMap<number, ChunkPiece> = new Map(),
): DraftSurface {
  const pieces =
    tiles.size > 0
      ? [...chunks.map((piece) => withoutTiles(piece, tiles)), ...tiles.values()]
      : chunks;
  const numbering = new Numbering(tiles.size > 0);
  const numbered = pieces.map((piece) => ({
    piece,
    first: numbering.count,
    numbers: numbering.of(piece),
  }));
  const total = (name: 'marks' | 'retreats'): number =>
    pieces.reduce((sum, piece) => sum + piece[name].length, 0);
  const { count } = numbering;
  const whole = {
    positions: new Float64Array(3 * count),
    colors: pieces.some(({ colors }) => colors) ? new Float32Array(3 * count) : undefined,
    levels: new Uint8Array(count),
    freedoms: new Uint8Array(count),
    retreatNumbers: new Int32Array(count),
    retreats: new Float32Array(total('retreats')),
    indices: new Uint32Array(3 * total('marks')),
    marks: new Int32Array(total('marks')),
  };
  let [triangles, retreats] = [0, 0];
  for (const { piece, first, numbers } of numbered) {
    copyVertices(piece, numbers, whole, first, retreats / RETREAT);
    copyIndices(piece.indices, numbers, whole.indices.subarray(3 * triangles));
    whole.marks.set(piece.marks, triangles);
    whole.retreats.set(piece.retreats, retreats);
    triangles += piece.marks.length;
    retreats += piece.retreats.length;
  }
  return whole;
}
