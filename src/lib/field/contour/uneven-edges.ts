/**
 * Finds the crossed edges of a tile whose cells differ in size. Only the shortest edges count: those that no
 * smaller cell beside them divides. Coordinates count from the tile's start, in the finest cells.
 */
import { withCapacity } from '$lib/core/arrays';
import type { Vector } from '$lib/core/geometry';
import { FINEST, MOST_LEVELS, type Chunk } from './chunks';
import { BEHIND, type CrossedEdges } from './crossed-edges';
import { CELLS_SPAN, type FineSamples } from './fine-samples';
import { PatchTracer } from './tracing';

export class UnevenEdgeFinder {
  /** For each edge and turn: the x, y and z of that cell, and its side. */
  #cells = new Int32Array(0);
  #start: Vector = [0, 0, 0];
  readonly #point = new Int32Array(3);
  readonly #samples: FineSamples;
  readonly #found: CrossedEdges;
  readonly #tracer: PatchTracer;

  constructor(samples: FineSamples, found: CrossedEdges) {
    [this.#samples, this.#found] = [samples, found];
    this.#tracer = new PatchTracer(found);
  }

  find(chunk: Chunk): void {
    this.#samples.take(chunk);
    this.#start = chunk.start;
    for (let z = 0; z < CELLS_SPAN; z++)
      for (let y = 0; y < CELLS_SPAN; y++)
        for (let x = 0; x < CELLS_SPAN; x++)
          for (let axis = 0; axis < 3; axis++) this.#scanCell(x, y, z, axis);
    this.#tracer.trace(this.#cells, chunk.start);
    this.#found.listMembers();
  }

  /** The edges along one axis that start in a whole cell. */
  #scanCell(x: number, y: number, z: number, axis: number): void {
    const samples = this.#samples;
    const along = 1 << axis;
    // The last cells are there only for the edges of the ones before.
    if ((axis === 0 ? x : axis === 1 ? y : z) === CELLS_SPAN - 1) return;
    const sign = samples.signOf(x, y, z);
    if (
      sign !== 0 &&
      sign === samples.signOf(x + (along & 1), y + ((along >> 1) & 1), z + (along >> 2))
    )
      return;
    const levelBehind = (turn: number): number => {
      const behind = BEHIND[4 * axis + turn];
      return samples.levelOf(x - (behind & 1), y - ((behind >> 1) & 1), z - (behind >> 2));
    };
    const own = levelBehind(2);
    const onFirstFace = Math.max(own, levelBehind(3));
    const onSecondFace = Math.max(own, levelBehind(1));
    const onBoth = Math.max(onFirstFace, onSecondFace, levelBehind(0));
    const step = FINEST >> onBoth;
    const point = this.#point;
    for (let v = 0; v < FINEST; v += step) {
      for (let u = 0; u < FINEST; u += step) {
        const length =
          FINEST >> (u === 0 ? (v === 0 ? onBoth : onFirstFace) : v === 0 ? onSecondFace : own);
        if ((u | v) % length !== 0) continue;
        point[0] = FINEST * x;
        point[1] = FINEST * y;
        point[2] = FINEST * z;
        point[(axis + 1) % 3] += u;
        point[(axis + 2) % 3] += v;
        this.#scanLine(axis, length);
      }
    }
  }

  /** From the point on, through one whole cell. */
  #scanLine(axis: number, length: number): void {
    const point = this.#point;
    let here = this.#samples.valueAt(point[0], point[1], point[2]);
    for (let gone = 0; gone < FINEST; gone += length) {
      const x = point[0];
      const y = point[1];
      const z = point[2];
      point[axis] += length;
      const there = this.#samples.valueAt(point[0], point[1], point[2]);
      if (here < 0 !== there < 0) this.#addEdge(x, y, z, axis, length, here, there);
      here = there;
    }
  }

  #addEdge(
    x: number,
    y: number,
    z: number,
    axis: number,
    length: number,
    here: number,
    there: number,
  ): void {
    const found = this.#found;
    const start = this.#start;
    found.reserve(1, 0);
    const edge = found.addEdge(
      start[0] + x / FINEST,
      start[1] + y / FINEST,
      start[2] + z / FINEST,
      axis,
      length / FINEST,
      here,
      there,
    );
    const cells = (this.#cells = withCapacity(this.#cells, 4 * found.rings.length));
    for (let turn = 0, at = 16 * edge; turn < 4; turn++, at += 4) {
      const behind = BEHIND[4 * axis + turn];
      const left = x - (behind & 1);
      const low = y - ((behind >> 1) & 1);
      const near = z - (behind >> 2);
      const side =
        FINEST >>
        this.#samples.levelOf(left >> MOST_LEVELS, low >> MOST_LEVELS, near >> MOST_LEVELS);
      cells[at] = left & -side;
      cells[at + 1] = low & -side;
      cells[at + 2] = near & -side;
      cells[at + 3] = side;
    }
  }
}
