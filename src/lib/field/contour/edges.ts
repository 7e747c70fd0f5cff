/**
 * Finds the lattice's edges that the surface crosses, and the patches round each. It goes through layers of
 * blocks, and holds only two. Each point is sampled once, so the result is closed whatever the field does.
 */
import { withCapacity } from '$lib/core/arrays';
import { PATCH_COUNTS, PATCH_OF_EDGE } from './cell-patches';
import { BLOCK_SIDE, type ContourLattice } from './lattice';

export interface CrossedEdges {
  readonly edgeCount: number;
  /** For each edge: the x, y and z of its lower end, and its axis. */
  readonly edges: Int32Array;
  /** The values at its lower end and its upper. */
  readonly ends: Float32Array;
  /** The four patches about it, anticlockwise from the cell with the least coordinates. */
  readonly rings: Int32Array;
  readonly patchCount: number;
  /** For each patch: its cell's x, y and z, and that cell's pattern of inside corners. */
  readonly patches: Int32Array;
}

const PLANES = 2 * BLOCK_SIDE;
const BLOCK_POINTS = BLOCK_SIDE ** 3;

class EdgeFinder {
  edgeCount = 0;
  edges = new Int32Array(4096);
  ends = new Float32Array(2048);
  rings = new Int32Array(4096);
  patchCount = 0;
  patches = new Int32Array(4096);

  readonly #lattice: ContourLattice;
  readonly #columns: number;
  readonly #rows: number;
  readonly #width: number;
  readonly #planeSize: number;
  /** Of the blocks in the last two layers. */
  readonly #signs: Int8Array;
  /** For each point of the last planes: its value, and the first patch of the cell that starts there. */
  readonly #values: Float32Array;
  readonly #firstPatches: Int32Array;
  readonly #points = new Float64Array(3 * BLOCK_POINTS);
  readonly #places = new Int32Array(BLOCK_POINTS);
  readonly #distances = new Float64Array(BLOCK_POINTS);

  constructor(lattice: ContourLattice) {
    this.#lattice = lattice;
    // One more block on each axis holds the far corners of the last cells.
    [this.#columns, this.#rows] = lattice.counts.map((count) => Math.ceil(count / BLOCK_SIDE) + 1);
    this.#width = BLOCK_SIDE * this.#columns;
    this.#planeSize = this.#width * BLOCK_SIDE * this.#rows;
    this.#signs = new Int8Array(2 * this.#columns * this.#rows);
    this.#values = new Float32Array(PLANES * this.#planeSize);
    this.#firstPatches = new Int32Array(PLANES * this.#planeSize);
  }

  sampleLayer(layer: number): void {
    const start = this.#placeOf(0, 0, BLOCK_SIDE * layer);
    this.#values.fill(1, start, start + BLOCK_SIDE * this.#planeSize);
    let block = (layer % 2) * this.#columns * this.#rows;
    for (let row = 0; row < this.#rows; row++)
      for (let column = 0; column < this.#columns; column++)
        this.#signs[block++] = this.#sampleBlock(column, row, layer);
  }

  /** The next layer must have been sampled too. */
  scanLayer(layer: number): void {
    const [signs, columns, layerSize] = [this.#signs, this.#columns, this.#columns * this.#rows];
    for (let row = 0; row < this.#rows - 1; row++) {
      for (let column = 0; column < columns - 1; column++) {
        let sum = 0;
        for (let at = row * columns + column; at < 2 * layerSize; at += layerSize)
          sum += signs[at] + signs[at + 1] + signs[at + columns] + signs[at + columns + 1];
        if (Math.abs(sum) < 8)
          this.#scanBlock(BLOCK_SIDE * column, BLOCK_SIDE * row, BLOCK_SIDE * layer);
      }
    }
  }

  #placeOf(x: number, y: number, z: number): number {
    return (z % PLANES) * this.#planeSize + y * this.#width + x;
  }

  /** Returns the sign that all its points share, or 0. */
  #sampleBlock(column: number, row: number, layer: number): number {
    const { counts } = this.#lattice;
    const endX = Math.min(BLOCK_SIDE * (column + 1), counts[0]);
    const endY = Math.min(BLOCK_SIDE * (row + 1), counts[1]);
    const endZ = Math.min(BLOCK_SIDE * (layer + 1), counts[2]);
    if (endX <= BLOCK_SIDE * column || endY <= BLOCK_SIDE * row || endZ <= BLOCK_SIDE * layer)
      return 1;
    const known = this.#lattice.signOfBlock(column, row, layer);
    if (known > 0) return 1;

    const [points, places, distances, values] = [
      this.#points,
      this.#places,
      this.#distances,
      this.#values,
    ];
    let count = 0;
    for (let z = BLOCK_SIDE * layer || 1; z < endZ; z++) {
      for (let y = BLOCK_SIDE * row || 1; y < endY; y++) {
        const start = this.#placeOf(0, y, z);
        for (let x = BLOCK_SIDE * column || 1; x < endX; x++, count++) {
          places[count] = start + x;
          points[3 * count] = x;
          points[3 * count + 1] = y;
          points[3 * count + 2] = z;
        }
      }
    }
    if (known === 0) this.#lattice.samplePoints(points, count, distances);
    let insideCount = 0;
    for (let at = 0; at < count; at++) {
      values[places[at]] = known === 0 ? distances[at] : -1;
      insideCount += Number(values[places[at]] < 0);
    }
    return insideCount === 0 ? 1 : insideCount === BLOCK_POINTS ? -1 : 0;
  }

  #scanBlock(left: number, low: number, near: number): void {
    const [values, width] = [this.#values, this.#width];
    for (let z = near; z < near + BLOCK_SIDE; z++) {
      for (let y = low; y < low + BLOCK_SIDE; y++) {
        const front = this.#placeOf(0, y, z);
        const back = this.#placeOf(0, y, z + 1);
        let pattern = 0;
        for (let x = left; x <= left + BLOCK_SIDE; x++) {
          // One cell's far corners are the next cell's near ones.
          pattern =
            ((pattern >> 1) & 0x55) |
            (Number(values[front + x] < 0) << 1) |
            (Number(values[front + width + x] < 0) << 3) |
            (Number(values[back + x] < 0) << 5) |
            (Number(values[back + width + x] < 0) << 7);
          if (x > left && pattern !== 0 && pattern !== 255) this.#addCell(x - 1, y, z, pattern);
        }
      }
    }
  }

  #addCell(x: number, y: number, z: number, pattern: number): void {
    this.#firstPatches[this.#placeOf(x, y, z)] = this.patchCount;
    if (4 * (this.patchCount + 4) > this.patches.length)
      this.patches = withCapacity(this.patches, 2 * this.patches.length);
    const { patches } = this;
    for (let left = PATCH_COUNTS[pattern]; left > 0; left--) {
      const at = 4 * this.patchCount++;
      patches[at] = x;
      patches[at + 1] = y;
      patches[at + 2] = z;
      patches[at + 3] = pattern;
    }
    for (let axis = 0; axis < 3; axis++)
      if (((pattern >> (1 << axis)) ^ pattern) & 1) this.#addEdge(x, y, z, axis);
  }

  /** The other cells about an edge have lower coordinates, so they have their patches already. */
  #addEdge(x: number, y: number, z: number, axis: number): void {
    const edge = this.edgeCount++;
    if (4 * edge === this.edges.length) {
      this.edges = withCapacity(this.edges, 8 * edge);
      this.rings = withCapacity(this.rings, 8 * edge);
      this.ends = withCapacity(this.ends, 4 * edge);
    }
    const { edges, ends, rings, patches } = this;
    edges[4 * edge] = x;
    edges[4 * edge + 1] = y;
    edges[4 * edge + 2] = z;
    edges[4 * edge + 3] = axis;
    const along = 1 << axis;
    ends[2 * edge] = this.#values[this.#placeOf(x, y, z)];
    ends[2 * edge + 1] =
      this.#values[this.#placeOf(x + (along & 1), y + ((along >> 1) & 1), z + (along >> 2))];
    for (let turn = 0; turn < 4; turn++) {
      // Where the edge is in that cell, on the next two axes.
      const u = Number(turn === 0 || turn === 3);
      const v = Number(turn < 2);
      const back = (u << ((axis + 1) % 3)) | (v << ((axis + 2) % 3));
      const first =
        this.#firstPatches[this.#placeOf(x - (back & 1), y - ((back >> 1) & 1), z - (back >> 2))];
      rings[4 * edge + turn] =
        first + PATCH_OF_EDGE[12 * patches[4 * first + 3] + 4 * axis + u + 2 * v];
    }
  }
}

export function findCrossedEdges(
  lattice: ContourLattice,
  report: (fraction: number) => void,
): CrossedEdges {
  const finder = new EdgeFinder(lattice);
  const layers = Math.ceil(lattice.counts[2] / BLOCK_SIDE);
  finder.sampleLayer(0);
  for (let layer = 0; layer < layers; layer++) {
    report(layer / layers);
    finder.sampleLayer(layer + 1);
    finder.scanLayer(layer);
  }
  return finder;
}
