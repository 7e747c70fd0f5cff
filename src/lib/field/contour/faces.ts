/** One polygon round each crossed edge, through the vertices of the four cells that share the edge. */
import { withCapacity } from '$lib/core/arrays';
import { SADDLE_FACES } from './cell-patches';
import { firstOwnCell, lastOwnCell, type Chunk } from './chunks';
import type { Crossings } from './crossings';
import type { CrossedEdges } from './edges';
import type { ContourLattice } from './lattice';
import { PRIVATE, UNUSED, type Piece } from './piece';
import type { PatchVertices } from './vertices';

/** What a triangle that faces the wrong way costs, in cells. */
const FOLD_COST = 0.02;
/** A cell has keys for up to 4 patches, and then for the corners of its 3 far faces, of which 8 can be told apart. */
const [FIRST_SADDLE_KEY, KEYS_A_CELL] = [4, 28];

export class FaceWriter {
  #positions = new Float64Array(0);
  #keys = new Float64Array(0);
  #vertexCount = 0;
  #indices = new Uint32Array(0);
  #indexCount = 0;
  /** The chunk's first own cell, and its last. */
  readonly #own = new Int32Array(6);
  readonly #lattice: ContourLattice;
  readonly #found: CrossedEdges;
  readonly #crossings: Crossings;
  readonly #vertices: PatchVertices;

  constructor(
    lattice: ContourLattice,
    found: CrossedEdges,
    crossings: Crossings,
    vertices: PatchVertices,
  ) {
    [this.#lattice, this.#found] = [lattice, found];
    [this.#crossings, this.#vertices] = [crossings, vertices];
  }

  /** Positions are in cells. */
  write(chunk: Chunk): Piece {
    const { edgeCount, patchCount } = this.#found;
    for (let axis = 0; axis < 3; axis++) {
      this.#own[axis] = firstOwnCell(chunk, axis);
      this.#own[3 + axis] = lastOwnCell(chunk, axis);
    }
    this.#reserveVertices((this.#vertexCount = patchCount));
    this.#positions.set(this.#vertices.positions.subarray(0, 3 * patchCount));
    this.#keyPatches();
    this.#indexCount = 0;
    this.#indices = withCapacity(this.#indices, 6 * edgeCount);
    const [sharp, saddled] = this.#addSmoothQuads();
    this.#addSharpQuads(sharp);
    for (const edge of saddled) this.#addFan(edge);
    return {
      positions: this.#positions.slice(0, 3 * this.#vertexCount),
      keys: this.#keys.slice(0, this.#vertexCount),
      indices: this.#indices.slice(0, this.#indexCount),
    };
  }

  #reserveVertices(count: number): void {
    this.#positions = withCapacity(this.#positions, 3 * count);
    this.#keys = withCapacity(this.#keys, count);
  }

  #firstKeyOf(patch: number): number {
    const { patches } = this.#found;
    const { counts } = this.#lattice;
    const row = patches[4 * patch + 2] * counts[1] + patches[4 * patch + 1];
    return KEYS_A_CELL * (row * counts[0] + patches[4 * patch]);
  }

  /** The faces of a chunk use the cells just before its own, which are the last of earlier chunks. */
  #keyPatches(): void {
    const { patches, patchCount } = this.#found;
    const own = this.#own;
    for (let patch = 0, lastKey = -1; patch < patchCount; patch++) {
      const x = patches[4 * patch];
      const y = patches[4 * patch + 1];
      const z = patches[4 * patch + 2];
      const toLast = Math.min(own[3] - x, own[4] - y, own[5] - z);
      if (toLast < 0) this.#keys[patch] = UNUSED;
      else if (toLast > 0 && x >= own[0] && y >= own[1] && z >= own[2]) this.#keys[patch] = PRIVATE;
      else {
        const first = this.#firstKeyOf(patch);
        const isSameCell = lastKey >= first && lastKey < first + KEYS_A_CELL;
        this.#keys[patch] = lastKey = isSameCell ? lastKey + 1 : first;
      }
    }
  }

  #isOwn(edge: number): boolean {
    const { edges } = this.#found;
    const own = this.#own;
    const x = edges[4 * edge];
    const y = edges[4 * edge + 1];
    const z = edges[4 * edge + 2];
    return x >= own[0] && y >= own[1] && z >= own[2] && x <= own[3] && y <= own[4] && z <= own[5];
  }

  /** Returns the edges that it leaves: those by a sharp edge of the surface, and those by a saddle. */
  #addSmoothQuads(): [sharp: number[], saddled: number[]] {
    const { edgeCount, rings } = this.#found;
    const { isSharp } = this.#vertices;
    const sharp: number[] = [];
    const saddled: number[] = [];
    for (let edge = 0; edge < edgeCount; edge++) {
      if (!this.#isOwn(edge)) continue;
      const a = rings[4 * edge];
      const b = rings[4 * edge + 1];
      const c = rings[4 * edge + 2];
      const d = rings[4 * edge + 3];
      if (this.#hasSaddle(edge)) saddled.push(edge);
      else if (isSharp[a] | isSharp[b] | isSharp[c] | isSharp[d]) sharp.push(edge);
      else this.#addQuad(edge, this.#gapToPlane(edge, a, c) - this.#gapToPlane(edge, b, d));
    }
    return [sharp, saddled];
  }

  /** How far the middle of two vertices is from the edge's tangent plane, which stands for a smooth surface. */
  #gapToPlane(edge: number, one: number, other: number): number {
    const { points, normals } = this.#crossings;
    const positions = this.#positions;
    let height = 0;
    for (let axis = 0; axis < 3; axis++) {
      const middle = (positions[3 * one + axis] + positions[3 * other + axis]) / 2;
      height += normals[3 * edge + axis] * (middle - points[3 * edge + axis]);
    }
    return Math.abs(height);
  }

  #addSharpQuads(edges: readonly number[]): void {
    const { rings } = this.#found;
    const positions = this.#positions;
    const [middles, gaps] = [
      new Float64Array(6 * edges.length),
      new Float64Array(2 * edges.length),
    ];
    for (let diagonal = 0; diagonal < gaps.length; diagonal++) {
      const at = 4 * edges[diagonal >> 1] + (diagonal & 1);
      for (let axis = 0; axis < 3; axis++)
        middles[3 * diagonal + axis] =
          (positions[3 * rings[at] + axis] + positions[3 * rings[at + 2] + axis]) / 2;
    }
    this.#lattice.samplePoints(middles, gaps.length, gaps);
    for (let at = 0; at < edges.length; at++)
      this.#addQuad(edges[at], Math.abs(gaps[2 * at]) - Math.abs(gaps[2 * at + 1]));
  }

  /** A ring runs anticlockwise about its edge's axis, which faces outward if the edge starts inside. */
  #addTriangle(edge: number, a: number, b: number, c: number): void {
    const isOutward = this.#found.startsInside[edge] === 1;
    const at = this.#indexCount;
    this.#indices[at] = a;
    this.#indices[at + 1] = isOutward ? b : c;
    this.#indices[at + 2] = isOutward ? c : b;
    this.#indexCount = at + 3;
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
    return Number(along * (2 * this.#found.startsInside[edge] - 1) < -1e-3);
  }

  /**
   * It prefers the diagonal nearer the surface, which follows a sharp edge, and penalises folds.
   * `excess` is how much further off the first diagonal's middle is than the second's.
   */
  #addQuad(edge: number, excess: number): void {
    const { rings } = this.#found;
    // The ring is turned so that the nearer diagonal is from a to c.
    const turn = Number(!(excess <= 0));
    const a = rings[4 * edge + turn];
    const b = rings[4 * edge + turn + 1];
    const c = rings[4 * edge + turn + 2];
    const d = rings[4 * edge + ((turn + 3) & 3)];
    let folds = this.#foldsAt(edge, a, b, c) + this.#foldsAt(edge, a, c, d);
    if (folds > 0) folds -= this.#foldsAt(edge, b, c, d) + this.#foldsAt(edge, b, d, a);
    const isKept = FOLD_COST * folds <= Math.abs(excess);
    this.#addTriangle(edge, a, b, isKept ? c : d);
    this.#addTriangle(edge, isKept ? a : b, c, d);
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

  /** A new vertex, halfway between two edges' crossings. */
  #vertexBetween(one: number, other: number, key: number): number {
    const { points } = this.#crossings;
    const vertex = this.#vertexCount++;
    this.#reserveVertices(this.#vertexCount);
    for (let axis = 0; axis < 3; axis++)
      this.#positions[3 * vertex + axis] = (points[3 * one + axis] + points[3 * other + axis]) / 2;
    this.#keys[vertex] = key;
    return vertex;
  }

  /** A bit for each odd coordinate of the edge's inside end. That tells the corners of a cell apart. */
  #insideCornerOf(edge: number): number {
    const { edges, startsInside } = this.#found;
    const lower =
      (edges[4 * edge] & 1) | ((edges[4 * edge + 1] & 1) << 1) | ((edges[4 * edge + 2] & 1) << 2);
    return startsInside[edge] ? lower : lower ^ (1 << edges[4 * edge + 3]);
  }

  /**
   * Two sheets cross a saddle face, and could join the same two patches twice, by one edge with four
   * faces. So each sheet gets a vertex of its own on that face, near the inside corner that it cuts off.
   * The sheet's other edge on the face makes the same vertex, with the same key.
   */
  #saddleVertex(edge: number, turn: number): number {
    const { edges, rings, starts, members } = this.#found;
    const axis = edges[4 * edge + 3];
    const faceAxis = (axis + 1 + (turn % 2)) % 3;
    const lower = rings[4 * edge + (turn < 2 ? turn : (turn + 1) % 4)];
    const corner = this.#insideCornerOf(edge);
    const other = members
      .subarray(starts[lower], starts[lower + 1])
      .find(
        (each) =>
          edges[4 * each + 3] === 3 - axis - faceAxis && this.#insideCornerOf(each) === corner,
      )!;
    const key = this.#firstKeyOf(lower) + FIRST_SADDLE_KEY + 8 * faceAxis + corner;
    return this.#vertexBetween(edge, other, key);
  }

  #addFan(edge: number): void {
    const polygon: number[] = [];
    for (let turn = 0; turn < 4; turn++) {
      polygon.push(this.#found.rings[4 * edge + turn]);
      if (this.#isSaddle(edge, turn)) polygon.push(this.#saddleVertex(edge, turn));
    }
    const hub = this.#vertexBetween(edge, edge, PRIVATE);
    this.#indices = withCapacity(this.#indices, this.#indexCount + 3 * polygon.length);
    polygon.forEach((vertex, at) =>
      this.#addTriangle(edge, hub, vertex, polygon[(at + 1) % polygon.length]),
    );
  }
}
