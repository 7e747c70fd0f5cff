/** One polygon round each crossed edge, through the vertices of the four cells that share the edge. */
import { withCapacity } from '$lib/core/arrays';
import { SADDLE_FACES } from './cell-patches';
import type { Crossings } from './crossings';
import type { CrossedEdges } from './edges';
import type { ContourLattice } from './lattice';

export interface ContourSurface {
  readonly positions: Float64Array;
  readonly indices: Uint32Array;
}

const BATCH = 512;
/** What a triangle that faces the wrong way costs, in cells. */
const FOLD_COST = 0.02;

class FaceWriter {
  #positions: Float64Array;
  #vertexCount: number;
  #indices: Uint32Array;
  #indexCount = 0;
  readonly #lattice: ContourLattice;
  readonly #found: CrossedEdges;
  readonly #crossings: Crossings;
  readonly #saddleVertices = new Map<number, number>();

  constructor(
    lattice: ContourLattice,
    found: CrossedEdges,
    crossings: Crossings,
    positions: Float64Array,
  ) {
    [this.#lattice, this.#found, this.#crossings] = [lattice, found, crossings];
    this.#positions = positions;
    this.#vertexCount = found.patchCount;
    this.#indices = new Uint32Array(6 * found.edgeCount);
  }

  write(): ContourSurface {
    const { edgeCount, rings } = this.#found;
    const [middles, gaps] = [new Float64Array(6 * BATCH), new Float64Array(2 * BATCH)];
    for (let first = 0; first < edgeCount; first += BATCH) {
      const [count, positions] = [Math.min(BATCH, edgeCount - first), this.#positions];
      for (let diagonal = 0; diagonal < 2 * count; diagonal++) {
        const at = 4 * (first + (diagonal >> 1)) + (diagonal & 1);
        for (let axis = 0; axis < 3; axis++)
          middles[3 * diagonal + axis] =
            (positions[3 * rings[at] + axis] + positions[3 * rings[at + 2] + axis]) / 2;
      }
      this.#lattice.samplePoints(middles, 2 * count, gaps);
      for (let at = 0; at < count; at++) {
        if (this.#hasSaddle(first + at)) this.#addFan(first + at);
        else this.#addQuad(first + at, Math.abs(gaps[2 * at]) - Math.abs(gaps[2 * at + 1]));
      }
    }
    const trimmed = <T extends Float64Array | Uint32Array>(array: T, length: number): T =>
      array.length === length ? array : (array.slice(0, length) as T);
    return {
      positions: trimmed(this.#positions, 3 * this.#vertexCount),
      indices: trimmed(this.#indices, this.#indexCount),
    };
  }

  /** A ring runs anticlockwise about its edge's axis, which faces outward if the edge starts inside. */
  #facingOf(edge: number): number {
    return this.#found.ends[2 * edge] < 0 ? 1 : -1;
  }

  #addTriangle(edge: number, a: number, b: number, c: number): void {
    if (this.#indexCount === this.#indices.length)
      this.#indices = withCapacity(this.#indices, 6 * Math.ceil(this.#indexCount / 4));
    const isOutward = this.#facingOf(edge) > 0;
    this.#indices[this.#indexCount++] = a;
    this.#indices[this.#indexCount++] = isOutward ? b : c;
    this.#indices[this.#indexCount++] = isOutward ? c : b;
  }

  #foldsAt(edge: number, a: number, b: number, c: number): number {
    const positions = this.#positions;
    const { normals } = this.#crossings;
    const ux = positions[3 * b] - positions[3 * a];
    const uy = positions[3 * b + 1] - positions[3 * a + 1];
    const uz = positions[3 * b + 2] - positions[3 * a + 2];
    const vx = positions[3 * c] - positions[3 * a];
    const vy = positions[3 * c + 1] - positions[3 * a + 1];
    const vz = positions[3 * c + 2] - positions[3 * a + 2];
    const along =
      normals[3 * edge] * (uy * vz - uz * vy) +
      normals[3 * edge + 1] * (uz * vx - ux * vz) +
      normals[3 * edge + 2] * (ux * vy - uy * vx);
    return Number(along * this.#facingOf(edge) < -1e-3);
  }

  /**
   * It prefers the diagonal nearer the surface, which follows a sharp edge, and penalises folds.
   * `excess` is how much further off the first diagonal's middle is than the second's.
   */
  #addQuad(edge: number, excess: number): void {
    const { rings } = this.#found;
    const a = rings[4 * edge];
    const b = rings[4 * edge + 1];
    const c = rings[4 * edge + 2];
    const d = rings[4 * edge + 3];
    const folds =
      this.#foldsAt(edge, a, b, c) +
      this.#foldsAt(edge, a, c, d) -
      this.#foldsAt(edge, b, c, d) -
      this.#foldsAt(edge, b, d, a);
    const isFirst = excess + FOLD_COST * folds <= 0;
    this.#addTriangle(edge, a, b, isFirst ? c : d);
    this.#addTriangle(edge, isFirst ? a : b, c, d);
  }

  /** Whether two sheets cross the face between this cell of the ring and the next. */
  #isSaddle(edge: number, turn: number): boolean {
    const { edges, rings, patches } = this.#found;
    const faces = SADDLE_FACES[patches[4 * rings[4 * edge + turn] + 3]];
    if (faces === 0) return false;
    const faceAxis = (edges[4 * edge + 3] + 1 + (turn % 2)) % 3;
    return ((faces >> (2 * faceAxis + Number(turn < 2))) & 1) === 1;
  }

  #hasSaddle(edge: number): boolean {
    for (let turn = 0; turn < 4; turn++) if (this.#isSaddle(edge, turn)) return true;
    return false;
  }

  #vertexAtCrossing(edge: number): number {
    this.#positions = withCapacity(this.#positions, 3 * (this.#vertexCount + 1));
    this.#positions.set(
      this.#crossings.points.subarray(3 * edge, 3 * edge + 3),
      3 * this.#vertexCount,
    );
    return this.#vertexCount++;
  }

  /**
   * Two sheets cross a saddle face, and could join the same two patches twice, by one edge with four
   * faces. So each sheet gets a vertex of its own on that face, near the inside corner that it cuts off.
   */
  #saddleVertex(edge: number, turn: number): number {
    const { edges, rings, patches } = this.#found;
    const axis = edges[4 * edge + 3];
    const lowerCell = 4 * rings[4 * edge + (turn < 2 ? turn : (turn + 1) % 4)];
    // The face is known by its axis and its lower cell, and a corner of it by which coordinates are odd.
    let key = (axis + 1 + (turn % 2)) % 3;
    for (let each = 0; each < 3; each++) {
      const inside = edges[4 * edge + each] + Number(each === axis && this.#facingOf(edge) < 0);
      key = 2 * (key * this.#lattice.counts[each] + patches[lowerCell + each]) + (inside % 2);
    }
    const vertex = this.#saddleVertices.get(key) ?? this.#vertexAtCrossing(edge);
    this.#saddleVertices.set(key, vertex);
    for (let each = 0, at = 3 * vertex; each < 3; each++, at++)
      this.#positions[at] = (this.#positions[at] + this.#crossings.points[3 * edge + each]) / 2;
    return vertex;
  }

  #addFan(edge: number): void {
    const polygon: number[] = [];
    for (let turn = 0; turn < 4; turn++) {
      polygon.push(this.#found.rings[4 * edge + turn]);
      if (this.#isSaddle(edge, turn)) polygon.push(this.#saddleVertex(edge, turn));
    }
    const hub = this.#vertexAtCrossing(edge);
    polygon.forEach((vertex, at) =>
      this.#addTriangle(edge, hub, vertex, polygon[(at + 1) % polygon.length]),
    );
  }
}

/** `positions` are those of the patches' vertices. */
export const connectFaces = (
  lattice: ContourLattice,
  found: CrossedEdges,
  crossings: Crossings,
  positions: Float64Array,
): ContourSurface => new FaceWriter(lattice, found, crossings, positions).write();
