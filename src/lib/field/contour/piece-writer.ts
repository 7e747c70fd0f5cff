/** Gathers a piece's vertices and triangles, and gives each vertex its key and its retreat. */
import { withCapacity } from '$lib/core/arrays';
import type { Vector } from '$lib/core/geometry';
import { FINEST, TILE_SIDE, tileAlong, tileNumber, type Chunk } from './chunks';
import { CROWDED, type CrossedEdges } from './crossed-edges';
import { MARK_BITS, PRIVATE, RETREAT, STRAY, TAME, type ChunkPiece } from './piece';
import type { PatchVertices } from './vertices';

/** An edge has a key for the patch at each turn of its ring, and then one for each face. */
export const [FIRST_FACE_KEY, KEYS_AN_EDGE] = [4, 8];

/** Just enough to lift a vertex off the face that its whole loop may lie in. */
const SHARED_PULL = 0.02;

export class PieceWriter {
  positions = new Float64Array(0);
  #keys = new Float64Array(0);
  #freedoms = new Uint8Array(0);
  #levels = new Uint8Array(0);
  #retreatNumbers = new Int32Array(0);
  #vertexCount = 0;
  #retreats = new Float32Array(0);
  #retreatCount = 0;
  #indices = new Uint32Array(0);
  #marks = new Int32Array(0);
  #triangleCount = 0;
  readonly #counts: Vector;
  readonly #found: CrossedEdges;

  constructor(counts: Vector, found: CrossedEdges) {
    [this.#counts, this.#found] = [counts, found];
  }

  /** The first vertices are the patches'. */
  begin(chunk: Chunk, { positions, centroids, freedoms }: PatchVertices): void {
    const { patchCount, edgeCount } = this.#found;
    this.#triangleCount = this.#retreatCount = 0;
    this.#reserveVertices((this.#vertexCount = patchCount));
    this.#reserveTriangles(2 * edgeCount);
    this.positions.set(positions.subarray(0, 3 * patchCount));
    this.#freedoms.set(freedoms.subarray(0, patchCount));
    for (let patch = 0; patch < patchCount; patch++) this.#describePatch(chunk, patch, centroids);
  }

  finish(): Omit<ChunkPiece, 'thinSpots'> {
    const count = this.#vertexCount;
    return {
      positions: this.positions.slice(0, 3 * count),
      keys: this.#keys.slice(0, count),
      freedoms: this.#freedoms.slice(0, count),
      levels: this.#levels.slice(0, count),
      retreatNumbers: this.#retreatNumbers.slice(0, count),
      retreats: this.#retreats.slice(0, RETREAT * this.#retreatCount),
      indices: this.#indices.slice(0, 3 * this.#triangleCount),
      marks: this.#marks.slice(0, this.#triangleCount),
    };
  }

  firstKeyOf(edge: number): number {
    const { edges, axes } = this.#found;
    const row = FINEST * edges[4 * edge + 2] * this.#counts[1] + edges[4 * edge + 1];
    const point = FINEST * (FINEST * row * this.#counts[0] + edges[4 * edge]);
    return 1 + KEYS_AN_EDGE * (3 * point + axes[edge]);
  }

  /** One that is no patch's, and that can cross nothing at its `retreat`. */
  addVertex(position: Vector, retreat: Vector, key: number): number {
    const vertex = this.#vertexCount++;
    this.#reserveVertices(this.#vertexCount);
    this.#keys[vertex] = key;
    this.#freedoms[vertex] = STRAY;
    this.#levels[vertex] = 0;
    const at = this.#addRetreat(vertex);
    for (let axis = 0; axis < 3; axis++) {
      this.positions[3 * vertex + axis] = position[axis];
      this.#retreats[at + axis] = this.#retreats[at + 3 + axis] = retreat[axis];
    }
    return vertex;
  }

  /** The marks of a triangle round this edge, with none set. */
  marksFor(edge: number): number {
    const { edges } = this.#found;
    return (
      tileNumber(
        tileAlong(edges[4 * edge]),
        tileAlong(edges[4 * edge + 1]),
        tileAlong(edges[4 * edge + 2]),
      ) << MARK_BITS
    );
  }

  addTriangle(a: number, b: number, c: number, marks: number): void {
    const triangle = this.#triangleCount++;
    if (triangle === this.#marks.length) this.#reserveTriangles(triangle + 1);
    this.#indices[3 * triangle] = a;
    this.#indices[3 * triangle + 1] = b;
    this.#indices[3 * triangle + 2] = c;
    this.#marks[triangle] = marks;
  }

  #reserveVertices(count: number): void {
    if (count <= this.#keys.length) return;
    this.#keys = withCapacity(this.#keys, count);
    const { length } = this.#keys;
    this.positions = withCapacity(this.positions, 3 * length);
    this.#freedoms = withCapacity(this.#freedoms, length);
    this.#levels = withCapacity(this.#levels, length);
    this.#retreatNumbers = withCapacity(this.#retreatNumbers, length);
  }

  #reserveTriangles(count: number): void {
    this.#marks = withCapacity(this.#marks, count);
    this.#indices = withCapacity(this.#indices, 3 * this.#marks.length);
  }

  #addRetreat(vertex: number): number {
    this.#retreatNumbers[vertex] = this.#retreatCount++;
    this.#retreats = withCapacity(this.#retreats, RETREAT * this.#retreatCount);
    return RETREAT * this.#retreatNumbers[vertex];
  }

  #describePatch({ start, size }: Chunk, patch: number, centroids: Float64Array): void {
    const { patches, sorts } = this.#found;
    const side = patches[4 * patch + 3];
    // The polygons of a tile use the cells just before it, which are the last of earlier tiles.
    let isLastOfTile = false;
    let isLastOfChunk = false;
    for (let axis = 0; axis < 3; axis++) {
      const cell = patches[4 * patch + axis] | 0;
      isLastOfTile ||= cell % TILE_SIDE === 0;
      isLastOfChunk ||= cell === start[axis] || cell === start[axis] + size[axis];
    }
    this.#keys[patch] = isLastOfTile ? (isLastOfChunk ? 1 : -1) * this.#keyOfPatch(patch) : PRIVATE;
    this.#levels[patch] = 31 - Math.clz32(1 / side);
    this.#retreatNumbers[patch] = -1;
    if (this.#freedoms[patch] === TAME) return;
    const at = this.#addRetreat(patch);
    for (let axis = 0; axis < 3; axis++) {
      const centroid = (this.#retreats[at + axis] = centroids[3 * patch + axis]);
      const center = patches[4 * patch + axis] + side / 2;
      // Sheets that share a cell each keep to their own side of it.
      this.#retreats[at + 3 + axis] =
        sorts[patch] === CROWDED ? centroid + SHARED_PULL * (center - centroid) : center;
    }
  }

  /** That of its first edge, which every chunk agrees on. */
  #keyOfPatch(patch: number): number {
    const { starts, members, rings } = this.#found;
    let least = Infinity;
    for (let at = starts[patch]; at < starts[patch + 1]; at++) {
      let turn = 0;
      while (rings[4 * members[at] + turn] !== patch) turn++;
      least = Math.min(least, this.firstKeyOf(members[at]) + turn);
    }
    return least;
  }
}
