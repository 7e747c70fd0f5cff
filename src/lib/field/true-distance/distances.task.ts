/**
 * Fills a grid with the distances to a mesh, a row of blocks at a time. Each block is halved three times. A
 * cell's new nodes are measured where its corners' gradients differ, and elsewhere they are interpolated.
 */
import { norm } from '$lib/core/geometry';
import { defineTask } from '$lib/core/tasks';
import type { Bvh } from '$lib/mesh/bvh/bvh';
import { findNearest } from '$lib/mesh/bvh/nearest';
import type { GridPlan } from './grid';

/** In cells. A grid's counts are multiples of it. */
export const BLOCK = 8;

/** Where the distances must be accurate. */
export interface Focus {
  readonly low: number;
  readonly high: number;
  /** Elsewhere they may be out by about this share of how far they are from that range. */
  readonly looseness: number;
}

interface Setup extends GridPlan, Focus {
  /** Of the mesh, counted from the grid's first node. */
  readonly bvh: Bvh;
  readonly windings: Int8Array;
}

/** The first node of a row of blocks. */
export interface BlockRow {
  readonly y: number;
  readonly z: number;
}

/** The error of interpolation that is allowed within the focus, in cells. */
const TOLERANCE = 0.012;
/** Within the focus, wider cells than this are always halved, since a small feature could hide between their corners. */
const WIDEST = 2;
const SIDE = BLOCK + 1;

class RowFiller {
  readonly #setup: Setup;
  /** The step from a node to the next along Y, and along Z. A row has the nodes on its far faces too. */
  readonly #alongY: number;
  readonly #alongZ: number;
  readonly #corners: Int32Array;
  readonly #values: Float32Array;
  readonly #gradients: Float32Array;
  readonly #isAsked: Uint8Array;

  constructor(setup: Setup) {
    this.#setup = setup;
    this.#alongY = setup.counts[0] + 1;
    this.#alongZ = SIDE * this.#alongY;
    this.#corners = new Int32Array(8).map(
      (_, at) => (at & 1) + ((at >> 1) & 1) * this.#alongY + (at >> 2) * this.#alongZ,
    );
    this.#values = new Float32Array(SIDE * this.#alongZ);
    this.#gradients = new Float32Array(3 * this.#values.length);
    this.#isAsked = new Uint8Array(this.#values.length);
  }

  /** With X running fastest, and without the far faces. */
  fill(row: BlockRow): Float32Array {
    const [columns] = this.#setup.counts;
    this.#isAsked.fill(0);
    let cells = Array.from({ length: columns / BLOCK }, (_, block) => BLOCK * block);
    this.#measureCorners(cells, BLOCK, row);
    for (let size = BLOCK; size > 1; size /= 2) {
      const children: number[] = [];
      for (const cell of cells) {
        if (!this.#needsHalving(cell, size)) continue;
        for (let at = 0; at < 8; at++) children.push(cell + (size / 2) * this.#corners[at]);
      }
      this.#interpolate(size / 2);
      this.#measureCorners((cells = children), size / 2, row);
    }
    const own = new Float32Array(columns * BLOCK * BLOCK);
    for (let line = 0; line < BLOCK * BLOCK; line++) {
      const start = (line % BLOCK) * this.#alongY + Math.floor(line / BLOCK) * this.#alongZ;
      own.set(this.#values.subarray(start, start + columns), line * columns);
    }
    return own;
  }

  #needsHalving(first: number, size: number): boolean {
    const { cell, low, high, looseness } = this.#setup;
    const [values, gradients, corners] = [this.#values, this.#gradients, this.#corners];
    let least = Infinity;
    let most = -Infinity;
    let bend = 0;
    for (let axis = 0; axis < 3; axis++) {
      let turn = 0;
      for (let corner = 0; corner < 8; corner++) {
        const node = first + size * corners[corner];
        const across = first + size * corners[corner ^ (1 << axis)];
        turn = Math.max(turn, gradients[3 * node + axis] - gradients[3 * across + axis]);
        least = Math.min(least, values[node]);
        most = Math.max(most, values[node]);
      }
      bend += turn;
    }
    const away = Math.max(least - high, low - most) / cell - size / 2;
    if (away <= 0 && size > WIDEST) return true;
    return (bend * size) / 8 > TOLERANCE + looseness * Math.max(away, 0);
  }

  /** Gives a value to each node that halving the spacing adds. */
  #interpolate(step: number): void {
    const [values, alongY, alongZ] = [this.#values, this.#alongY, this.#alongZ];
    const between = (start: number, stride: number, reach: number): void => {
      for (let x = reach === step ? step : 0; x < alongY; x += stride)
        values[start + x] = (values[start + x - reach] + values[start + x + reach]) / 2;
    };
    for (let z = 0; z < SIDE; z += 2 * step) {
      for (let y = 0; y < SIDE; y += 2 * step) between(z * alongZ + y * alongY, 2 * step, step);
      for (let y = step; y < SIDE; y += 2 * step)
        between(z * alongZ + y * alongY, step, step * alongY);
    }
    for (let z = step; z < SIDE; z += 2 * step)
      for (let y = 0; y < SIDE; y += step) between(z * alongZ + y * alongY, step, step * alongZ);
  }

  #measureCorners(cells: readonly number[], size: number, row: BlockRow): void {
    const { bvh, windings, cell, counts } = this.#setup;
    const nodes: number[] = [];
    for (const first of cells) {
      for (let corner = 0; corner < 8; corner++) {
        const node = first + size * this.#corners[corner];
        if (!this.#isAsked[node]) nodes.push(node);
        this.#isAsked[node] = 1;
      }
    }
    const [points, signs] = [new Float32Array(3 * nodes.length), new Int8Array(nodes.length)];
    nodes.forEach((node, at) => {
      const x = node % this.#alongY;
      const y = row.y + (Math.floor(node / this.#alongY) % SIDE);
      const z = row.z + Math.floor(node / this.#alongZ);
      points[3 * at] = cell * x;
      points[3 * at + 1] = cell * y;
      points[3 * at + 2] = cell * z;
      const isInGrid = x < counts[0] && y < counts[1] && z < counts[2];
      signs[at] = isInGrid && windings[(z * counts[1] + y) * counts[0] + x] > 0 ? -1 : 1;
    });
    const { offsets } = findNearest(bvh, points);
    nodes.forEach((node, at) => {
      const value = signs[at] * norm(offsets[3 * at], offsets[3 * at + 1], offsets[3 * at + 2]);
      this.#values[node] = value;
      for (let axis = 0; axis < 3; axis++)
        this.#gradients[3 * node + axis] = offsets[3 * at + axis] / (value || 1);
    });
  }
}

export default defineTask('distances', (setup: Setup) => {
  const filler = new RowFiller(setup);
  return (row: BlockRow) => filler.fill(row);
});
