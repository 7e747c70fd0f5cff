/**
 * The field in a tile whose cells are halved. Coordinates count from the tile's start, in the finest cells.
 * A point belongs to the whole cell that it starts in, which is sampled as finely as any cell that touches it.
 */
import { withCapacity } from '$lib/core/arrays';
import type { Vector } from '$lib/core/geometry';
import { FINEST, LEVELS_SPAN, MOST_LEVELS, type Chunk } from './chunks';
import type { ContourLattice } from './lattice';
import { pointOf, type ChunkSamples } from './samples';

/** The cells from the tile's start on that have points. */
export const CELLS_SPAN = LEVELS_SPAN - 1;

/** For a whole cell, from the one before the tile's start on. */
const cellOf = (x: number, y: number, z: number): number =>
  ((z + 1) * LEVELS_SPAN + y + 1) * LEVELS_SPAN + x + 1;

/** From a cell's centre to its corners, and a little more. */
const CELL_RADIUS = 0.88;
const NOT_SAMPLED = -1;

export class FineSamples {
  #levels: Uint8Array = new Uint8Array(0);
  /** For each cell, how finely it is sampled and where its values start. */
  readonly #pointLevels = new Uint8Array(LEVELS_SPAN ** 3);
  readonly #firsts = new Int32Array(LEVELS_SPAN ** 3);
  #values = new Float32Array(0);
  #used = 0;
  readonly #points = new Float64Array(3 * FINEST ** 3);
  readonly #found = new Float64Array(FINEST ** 3);
  readonly #lattice: ContourLattice;
  readonly #whole: ChunkSamples;

  constructor(lattice: ContourLattice, whole: ChunkSamples) {
    [this.#lattice, this.#whole] = [lattice, whole];
  }

  /** The whole cells' corners must have been taken. */
  take({ start, levels }: Chunk): void {
    this.#levels = levels!;
    this.#used = 0;
    for (let z = 0; z < CELLS_SPAN; z++)
      for (let y = 0; y < CELLS_SPAN; y++)
        for (let x = 0; x < CELLS_SPAN; x++) this.#takeCell(start, x, y, z);
  }

  /** How many times a whole cell is halved. */
  levelOf(x: number, y: number, z: number): number {
    return this.#levels[cellOf(x, y, z)];
  }

  /** 1 or −1 if all the points of a whole cell are outside or inside, and 0 if that is not known. */
  signOf(x: number, y: number, z: number): number {
    if (this.#firsts[cellOf(x, y, z)] !== NOT_SAMPLED) return 0;
    return this.#whole.values[pointOf(x, y, z)] < 0 ? -1 : 1;
  }

  valueAt(x: number, y: number, z: number): number {
    const cell = cellOf(x >> MOST_LEVELS, y >> MOST_LEVELS, z >> MOST_LEVELS);
    const first = this.#firsts[cell];
    if (first === NOT_SAMPLED)
      return this.#whole.values[pointOf(x >> MOST_LEVELS, y >> MOST_LEVELS, z >> MOST_LEVELS)];
    const level = this.#pointLevels[cell];
    const shift = MOST_LEVELS - level;
    const row = (((z % FINEST) >> shift) << level) + ((y % FINEST) >> shift);
    return this.#values[first + (row << level) + ((x % FINEST) >> shift)];
  }

  #takeCell(start: Vector, x: number, y: number, z: number): void {
    const cell = cellOf(x, y, z);
    let level = 0;
    for (let back = 0; back < 8; back++)
      level = Math.max(level, this.levelOf(x - (back & 1), y - ((back >> 1) & 1), z - (back >> 2)));
    this.#pointLevels[cell] = level;
    const corner = this.#whole.values[pointOf(x, y, z)];
    const isCrossed =
      level > 0 && this.#mayBeCrossed(start[0] + x, start[1] + y, start[2] + z, corner);
    this.#firsts[cell] = isCrossed ? this.#used : NOT_SAMPLED;
    if (isCrossed) this.#sampleCell(start[0] + x, start[1] + y, start[2] + z, level, corner);
  }

  /** Cells at the lattice's sides are left whole, so that its outermost points stay outside. */
  #mayBeCrossed(left: number, low: number, near: number, corner: number): boolean {
    const { counts, steepest, sample } = this.#lattice;
    const isInner =
      Math.min(left, low, near, counts[0] - left, counts[1] - low, counts[2] - near) > 0;
    if (!isInner || Math.abs(corner) === Infinity) return false;
    return !(
      (corner < 0 ? -1 : 1) * sample(left + 0.5, low + 0.5, near + 0.5) >
      CELL_RADIUS * steepest
    );
  }

  #sampleCell(left: number, low: number, near: number, level: number, corner: number): void {
    const points = this.#points;
    const side = 1 << level;
    const count = side ** 3;
    for (let at = 0; at < count; at++) {
      points[3 * at] = left + (at & (side - 1)) / side;
      points[3 * at + 1] = low + ((at >> level) & (side - 1)) / side;
      points[3 * at + 2] = near + (at >> (2 * level)) / side;
    }
    this.#lattice.samplePoints(points, count, this.#found);
    const values = (this.#values = withCapacity(this.#values, this.#used + count));
    for (let at = 1; at < count; at++) values[this.#used + at] = this.#found[at];
    values[this.#used] = corner;
    this.#used += count;
  }
}
