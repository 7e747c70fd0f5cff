/** Finds a chunk's edges that the surface crosses, and the patches round each. */
import { withCapacity } from '$lib/core/arrays';
import { PATCH_COUNTS, PATCH_OF_EDGE } from './cell-patches';
import type { Chunk } from './chunks';
import { BLOCK_SIDE, type ContourLattice } from './lattice';
import { BLOCK_SPAN, blockOf, ChunkSamples, pointOf, SPAN } from './samples';

/** In a ring, for a cell that the chunk does not look at. */
export const NO_PATCH = -1;

/** Coordinates are the lattice's. The arrays may be longer than they need be, and the next chunk overwrites them. */
export interface CrossedEdges {
  readonly edgeCount: number;
  /** For each edge: the x, y and z of its lower end, and its axis. */
  readonly edges: Int32Array;
  /** 1 where its lower end is the one inside. */
  readonly startsInside: Uint8Array;
  /** How far along it the surface would be, if the field were linear. */
  readonly guesses: Float32Array;
  /** The four patches about it, anticlockwise from the cell with the least coordinates. */
  readonly rings: Int32Array;
  readonly patchCount: number;
  /** For each patch: its cell's x, y and z, and that cell's pattern of inside corners. */
  readonly patches: Int32Array;
  /** Each patch's edges are the entries of `members` from its start to the next patch's. */
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** For each axis and turn of a ring: a bit for each axis on which that cell lies behind the edge. */
const BEHIND = Uint8Array.from({ length: 12 }, (_, at) => {
  const [axis, turn] = [at >> 2, at & 3];
  return (
    (Number(turn === 0 || turn === 3) << ((axis + 1) % 3)) | (Number(turn < 2) << ((axis + 2) % 3))
  );
});

/** And which of that cell's edges it is. */
const EDGE_IN_CELL = BEHIND.map(
  (_, at) => (at & ~3) + Number((at & 3) === 0 || (at & 3) === 3) + 2 * Number((at & 3) < 2),
);

export class EdgeFinder implements CrossedEdges {
  edgeCount = 0;
  edges = new Int32Array(0);
  startsInside = new Uint8Array(0);
  guesses = new Float32Array(0);
  rings = new Int32Array(0);
  patchCount = 0;
  patches = new Int32Array(0);
  starts = new Int32Array(0);
  members = new Int32Array(0);

  readonly #samples: ChunkSamples;
  /** For each cell that the surface passes through, its first patch. */
  readonly #firstPatches = new Int32Array(SPAN ** 3);
  /** Where the chunk starts, and on each axis the cell after its last, which is there only for its edges. */
  readonly #start = new Int32Array(3);
  readonly #end = new Int32Array(3);

  constructor(lattice: ContourLattice) {
    this.#samples = new ChunkSamples(lattice);
  }

  find(chunk: Chunk): void {
    const { start, size } = chunk;
    this.#samples.take(chunk);
    this.#start.set(start);
    this.#end.set(size.map((side) => side + 2));
    this.edgeCount = this.patchCount = 0;
    for (let z = 0; z <= size[2]; z += BLOCK_SIDE)
      for (let y = 0; y <= size[1]; y += BLOCK_SIDE)
        for (let x = 0; x <= size[0]; x += BLOCK_SIDE)
          if (this.#mayBeCrossed(x, y, z)) this.#scanBlock(x, y, z);
    this.#listMembers();
  }

  /** A block's last cells reach into the next blocks. */
  #mayBeCrossed(x: number, y: number, z: number): boolean {
    const { signs } = this.#samples;
    const block = blockOf(x, y, z);
    const right = x + BLOCK_SIDE < this.#end[0] ? 1 : 0;
    const up = y + BLOCK_SIDE < this.#end[1] ? BLOCK_SPAN : 0;
    const back = z + BLOCK_SIDE < this.#end[2] ? BLOCK_SPAN * BLOCK_SPAN : 0;
    let sum = 0;
    for (let at = block, left = 2; left > 0; left--, at += back)
      sum += signs[at] + signs[at + right] + signs[at + up] + signs[at + up + right];
    return Math.abs(sum) < 8;
  }

  /** A bit for each of a block's points in a row that is inside, and one for the point after them. */
  #rowAt(left: number, y: number, z: number): number {
    const { insides } = this.#samples;
    const at = pointOf(left, y, z) / BLOCK_SIDE;
    return left + BLOCK_SIDE < this.#end[0]
      ? insides[at] | (insides[at + 1] << BLOCK_SIDE)
      : insides[at];
  }

  #scanBlock(left: number, low: number, near: number): void {
    this.#makeRoom(BLOCK_SIDE ** 3);
    const end = this.#end;
    const cells = (1 << Math.min(end[0] + 1 - left, BLOCK_SIDE)) - 1;
    for (let z = near; z < near + BLOCK_SIDE && z <= end[2]; z++) {
      let front = this.#rowAt(left, low, z);
      let back = this.#rowAt(left, low, z + 1);
      for (let y = low; y < low + BLOCK_SIDE && y <= end[1]; y++) {
        const upperFront = this.#rowAt(left, y + 1, z);
        const upperBack = this.#rowAt(left, y + 1, z + 1);
        const some = front | upperFront | back | upperBack;
        const every = front & upperFront & back & upperBack;
        const crossed = (some | (some >> 1)) & ~(every & (every >> 1)) & cells;
        for (let bits = crossed; bits !== 0; bits &= bits - 1) {
          const across = 31 - Math.clz32(bits & -bits);
          const pattern =
            ((front >> across) & 3) |
            (((upperFront >> across) & 3) << 2) |
            (((back >> across) & 3) << 4) |
            (((upperBack >> across) & 3) << 6);
          this.#addCell(left + across, y, z, pattern);
        }
        front = upperFront;
        back = upperBack;
      }
    }
  }

  #makeRoom(cellCount: number): void {
    const edgeCount = this.edgeCount + 3 * cellCount;
    this.patches = withCapacity(this.patches, 4 * (this.patchCount + 4 * cellCount));
    if (edgeCount <= this.guesses.length) return;
    this.guesses = withCapacity(this.guesses, 2 * edgeCount);
    this.startsInside = withCapacity(this.startsInside, this.guesses.length);
    this.edges = withCapacity(this.edges, 4 * this.guesses.length);
    this.rings = withCapacity(this.rings, 4 * this.guesses.length);
  }

  #addCell(x: number, y: number, z: number, pattern: number): void {
    const { patches } = this;
    const start = this.#start;
    const end = this.#end;
    // A bit for each axis on which the cell is past the chunk's last.
    const past = Number(x === end[0]) | (Number(y === end[1]) << 1) | (Number(z === end[2]) << 2);
    this.#firstPatches[pointOf(x, y, z)] = this.patchCount;
    for (let left = past ? 0 : PATCH_COUNTS[pattern]; left > 0; left--) {
      const at = 4 * this.patchCount++;
      patches[at] = start[0] + x;
      patches[at + 1] = start[1] + y;
      patches[at + 2] = start[2] + z;
      patches[at + 3] = pattern;
    }
    for (let axis = 0; axis < 3; axis++)
      if (((pattern >> (1 << axis)) ^ pattern) & ~(past >> axis) & 1)
        this.#addEdge(x, y, z, axis, pattern & 1, past);
  }

  /** The other cells about an edge have lower coordinates, so they have their patches already. */
  #addEdge(
    x: number,
    y: number,
    z: number,
    axis: number,
    startsInside: number,
    past: number,
  ): void {
    const { edges, rings, patches } = this;
    const start = this.#start;
    const edge = this.edgeCount++;
    edges[4 * edge] = start[0] + x;
    edges[4 * edge + 1] = start[1] + y;
    edges[4 * edge + 2] = start[2] + z;
    edges[4 * edge + 3] = axis;
    this.startsInside[edge] = startsInside;
    const along = 1 << axis;
    const here = this.#samples.magnitudeAt(x, y, z);
    const there = this.#samples.magnitudeAt(
      x + (along & 1),
      y + ((along >> 1) & 1),
      z + (along >> 2),
    );
    const guess = here / (here + there);
    this.guesses[edge] = guess >= 0 ? guess : 0.5;

    const foremost = Number(x === 0) | (Number(y === 0) << 1) | (Number(z === 0) << 2);
    for (let turn = 0; turn < 4; turn++) {
      const behind = BEHIND[4 * axis + turn];
      if ((behind & foremost) | (past & ~behind)) {
        rings[4 * edge + turn] = NO_PATCH;
        continue;
      }
      const first =
        this.#firstPatches[pointOf(x - (behind & 1), y - ((behind >> 1) & 1), z - (behind >> 2))];
      rings[4 * edge + turn] =
        first + PATCH_OF_EDGE[12 * patches[4 * first + 3] + EDGE_IN_CELL[4 * axis + turn]];
    }
  }

  #listMembers(): void {
    const { rings, patchCount } = this;
    const length = 4 * this.edgeCount;
    const starts = (this.starts = withCapacity(this.starts, patchCount + 1));
    const members = (this.members = withCapacity(this.members, rings.length));
    starts.fill(0, 0, patchCount + 1);
    for (let at = 0; at < length; at++) if (rings[at] !== NO_PATCH) starts[rings[at]]++;
    for (let patch = 1; patch <= patchCount; patch++) starts[patch] += starts[patch - 1];
    for (let at = length - 1; at >= 0; at--)
      if (rings[at] !== NO_PATCH) members[--starts[rings[at]]] = at >> 2;
  }
}
