/** The field at a chunk's points. Every chunk gets the same for a point, so the mesh is closed whatever the field does. */
import { LARGEST_CHUNK, type Chunk } from './chunks';
import { BLOCK_SIDE, type ContourLattice } from './lattice';

/** The points along each axis of the arrays, and their blocks. */
export const SPAN = LARGEST_CHUNK + BLOCK_SIDE;
export const BLOCK_SPAN = SPAN / BLOCK_SIDE;

const ALL_INSIDE = 2 ** BLOCK_SIDE - 1;
const ALL_FAR_INSIDE = new Float64Array(BLOCK_SIDE ** 3).fill(-Infinity);

export const pointOf = (x: number, y: number, z: number): number => (z * SPAN + y) * SPAN + x;

export const blockOf = (x: number, y: number, z: number): number =>
  (((z / BLOCK_SIDE) | 0) * BLOCK_SPAN + ((y / BLOCK_SIDE) | 0)) * BLOCK_SPAN +
  ((x / BLOCK_SIDE) | 0);

/** A bit for each of a block's points along one axis that is not outermost in the lattice, nor beyond it. */
const withinLattice = (first: number, count: number): number =>
  ((1 << Math.min(count - first, BLOCK_SIDE)) - 1) & ~Number(first === 0);

/** Coordinates count from the chunk's start, and x runs fastest. */
export class ChunkSamples {
  /** For each block, the sign that all its points share, or 0. */
  readonly signs = new Int8Array(BLOCK_SPAN ** 3);
  /** The x, y and z of each block that was sampled. */
  readonly sampled: number[] = [];
  /** For each row of a block, a bit for each point that is inside. */
  readonly insides = new Uint8Array(BLOCK_SPAN * SPAN ** 2);
  /** For each point. Where only the sign is known, it is infinite. */
  readonly values = new Float32Array(SPAN ** 3);
  readonly #lattice: ContourLattice;

  constructor(lattice: ContourLattice) {
    this.#lattice = lattice;
  }

  /** Returns false, and leaves the arrays unfit for use, if there can be no surface in the chunk. */
  take(chunk: Chunk): boolean {
    if (!this.#askSigns(chunk)) return false;
    const { start, size } = chunk;
    this.sampled.length = 0;
    this.insides.fill(0);
    this.values.fill(Infinity, 0, pointOf(0, 0, size[2] + BLOCK_SIDE));
    for (let z = 0; z <= size[2]; z += BLOCK_SIDE)
      for (let y = 0; y <= size[1]; y += BLOCK_SIDE)
        for (let x = 0; x <= size[0]; x += BLOCK_SIDE)
          if (this.signs[blockOf(x, y, z)] <= 0)
            this.#takeBlock(start[0] + x, start[1] + y, start[2] + z, x, y, z);
    return true;
  }

  #askSigns({ start, size }: Chunk): boolean {
    const { counts } = this.#lattice;
    let sum = 0;
    let count = 0;
    for (let z = 0; z <= size[2]; z += BLOCK_SIDE) {
      for (let y = 0; y <= size[1]; y += BLOCK_SIDE) {
        for (let x = 0; x <= size[0]; x += BLOCK_SIDE, count++) {
          const left = start[0] + x;
          const low = start[1] + y;
          const near = start[2] + z;
          sum += this.signs[blockOf(x, y, z)] =
            left < counts[0] && low < counts[1] && near < counts[2]
              ? this.#lattice.signOfBlock(left / BLOCK_SIDE, low / BLOCK_SIDE, near / BLOCK_SIDE)
              : 1;
        }
      }
    }
    const isInner = counts.every(
      (end, axis) => start[axis] > 0 && start[axis] + size[axis] + BLOCK_SIDE <= end,
    );
    return sum !== count && !(sum === -count && isInner);
  }

  /** The block starts at `left`, `low` and `near` in the lattice. */
  #takeBlock(left: number, low: number, near: number, x: number, y: number, z: number): void {
    const lattice = this.#lattice;
    const { counts } = lattice;
    const block = blockOf(x, y, z);
    const isKnown = this.signs[block] < 0;
    const found = isKnown
      ? ALL_FAR_INSIDE
      : lattice.sampleBlock(left / BLOCK_SIDE, low / BLOCK_SIDE, near / BLOCK_SIDE);
    if (!isKnown) this.sampled.push(x, y, z);

    const alongX = withinLattice(left, counts[0]);
    const alongY = withinLattice(low, counts[1]);
    const alongZ = withinLattice(near, counts[2]);
    let some = 0;
    let every = ALL_INSIDE;
    for (let k = 0; k < BLOCK_SIDE; k++) {
      for (let j = 0; j < BLOCK_SIDE; j++) {
        const first = pointOf(x, y + j, z + k);
        const allowed = (alongY >> j) & (alongZ >> k) & 1 ? alongX : 0;
        const bits = this.#takeRow(found, BLOCK_SIDE * (BLOCK_SIDE * k + j), first, allowed);
        this.insides[first / BLOCK_SIDE] = bits;
        some |= bits;
        every &= bits;
      }
    }
    this.signs[block] = some === 0 ? 1 : every === ALL_INSIDE ? -1 : 0;
  }

  /** Returns a bit for each point that is inside, of those that are `allowed` to be. */
  #takeRow(found: Float64Array, from: number, to: number, allowed: number): number {
    const { values } = this;
    const { cellsPerValue } = this.#lattice;
    let bits = 0;
    for (let i = 0; i < BLOCK_SIDE; i++) {
      const value = Math.fround(found[from + i] * cellsPerValue);
      values[to + i] = value;
      bits |= Number(value < 0) << i;
    }
    for (let i = 0; bits & ~allowed && i < BLOCK_SIDE; i++)
      if (((bits & ~allowed) >> i) & 1) values[to + i] = Infinity;
    return bits & allowed;
  }
}
