/** The field at a chunk's points. Every chunk gets the same for a point, so the mesh is closed whatever the field does. */
import { LARGEST_CHUNK, type Chunk } from './chunks';
import { BLOCK_SIDE, type ContourLattice } from './lattice';

/** The points along each axis of the arrays, and their blocks. */
export const SPAN = LARGEST_CHUNK + BLOCK_SIDE;
export const BLOCK_SPAN = SPAN / BLOCK_SIDE;

const ALL_INSIDE = 2 ** BLOCK_SIDE - 1;

/** Coordinates count from the chunk's start, and x runs fastest. */
export class ChunkSamples {
  /** For each block, the sign that all its points share, or 0. */
  readonly signs = new Int8Array(BLOCK_SPAN ** 3);
  /** For each row of a block, a bit for each point that is inside. */
  readonly insides = new Uint8Array(BLOCK_SPAN * SPAN ** 2);
  /** For each point of a block without a sign, how far it is from zero. */
  readonly magnitudes = new Float32Array(SPAN ** 3);
  /** For each block, whether it has magnitudes. */
  readonly isSampled = new Uint8Array(BLOCK_SPAN ** 3);
  readonly #lattice: ContourLattice;

  constructor(lattice: ContourLattice) {
    this.#lattice = lattice;
  }

  take(chunk: Chunk): void {
    this.insides.fill(0);
    this.isSampled.fill(0);
    // Beyond the chunk, blocks are never looked into.
    this.signs.fill(1);
    const { start, size } = chunk;
    for (let z = 0; z <= size[2]; z += BLOCK_SIDE)
      for (let y = 0; y <= size[1]; y += BLOCK_SIDE)
        for (let x = 0; x <= size[0]; x += BLOCK_SIDE)
          this.signs[blockOf(x, y, z)] = this.#takeBlock(
            start[0] + x,
            start[1] + y,
            start[2] + z,
            x,
            y,
            z,
          );
  }

  /** The block starts at `left`, `low` and `near` in the lattice. Returns its sign. */
  #takeBlock(left: number, low: number, near: number, x: number, y: number, z: number): number {
    const lattice = this.#lattice;
    const { counts } = lattice;
    if (left >= counts[0] || low >= counts[1] || near >= counts[2]) return 1;
    const column = left / BLOCK_SIDE;
    const row = low / BLOCK_SIDE;
    const layer = near / BLOCK_SIDE;
    const sign = lattice.signOfBlock(column, row, layer);
    if (sign > 0) return 1;
    const values = sign === 0 ? lattice.sampleBlock(column, row, layer) : undefined;
    this.isSampled[blockOf(x, y, z)] = Number(sign === 0);

    const alongX = withinLattice(left, counts[0]);
    const alongY = withinLattice(low, counts[1]);
    const alongZ = withinLattice(near, counts[2]);
    let some = 0;
    let every = ALL_INSIDE;
    for (let k = 0; k < BLOCK_SIDE; k++) {
      for (let j = 0; j < BLOCK_SIDE; j++) {
        const first = pointOf(x, y + j, z + k);
        const found = values
          ? this.#takeRow(values, BLOCK_SIDE * (BLOCK_SIDE * k + j), first)
          : ALL_INSIDE;
        const bits = (alongY >> j) & (alongZ >> k) & 1 ? found & alongX : 0;
        this.insides[first / BLOCK_SIDE] = bits;
        some |= bits;
        every &= bits;
      }
    }
    return some === 0 ? 1 : every === ALL_INSIDE ? -1 : 0;
  }

  #takeRow(values: Float64Array, from: number, to: number): number {
    let bits = 0;
    for (let i = 0; i < BLOCK_SIDE; i++) {
      this.magnitudes[to + i] = Math.abs(values[from + i]);
      bits |= Number(values[from + i] < 0) << i;
    }
    return bits;
  }

  /** A point whose block was skipped may be at any distance. */
  magnitudeAt(x: number, y: number, z: number): number {
    return this.isSampled[blockOf(x, y, z)] ? this.magnitudes[pointOf(x, y, z)] : NaN;
  }
}

export const pointOf = (x: number, y: number, z: number): number => (z * SPAN + y) * SPAN + x;

export const blockOf = (x: number, y: number, z: number): number =>
  (((z / BLOCK_SIDE) | 0) * BLOCK_SPAN + ((y / BLOCK_SIDE) | 0)) * BLOCK_SPAN +
  ((x / BLOCK_SIDE) | 0);

/** A bit for each of a block's points along one axis that is not outermost in the lattice, nor beyond it. */
const withinLattice = (first: number, count: number): number =>
  ((1 << Math.min(count - first, BLOCK_SIDE)) - 1) & ~Number(first === 0);
