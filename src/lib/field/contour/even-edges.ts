/** Finds the crossed edges of a chunk whose cells are all whole, and their patches from a table. */
import { PATCH_COUNTS, PATCH_OF_EDGE, SADDLE_FACES } from './cell-patches';
import type { Chunk } from './chunks';
import {
  BEHIND,
  CROWDED,
  faceAxisOf,
  INTRICATE,
  NO_PATCH,
  PLAIN,
  type CrossedEdges,
} from './crossed-edges';
import { BLOCK_SIDE } from './lattice';
import { BLOCK_SPAN, blockOf, pointOf, SPAN, type ChunkSamples } from './samples';

/** For each axis and turn of a ring, which of that cell's edges the ring's is. */
const EDGE_IN_CELL = BEHIND.map(
  (_, at) => (at & ~3) + Number((at & 3) === 0 || (at & 3) === 3) + 2 * Number((at & 3) < 2),
);

const SORTS = PATCH_COUNTS.map((count, pattern) =>
  count > 1 ? CROWDED : SADDLE_FACES[pattern] ? INTRICATE : PLAIN,
);

const STRIDES = Int32Array.of(pointOf(1, 0, 0), pointOf(0, 1, 0), pointOf(0, 0, 1));

export class EvenEdgeFinder {
  readonly #samples: ChunkSamples;
  readonly #found: CrossedEdges;
  /** For each cell that the surface passes through: its first patch times 256, plus its pattern of inside corners. */
  readonly #cells = new Int32Array(SPAN ** 3);
  /** Where the chunk starts, and on each axis the cell after its last, which is there only for its edges. */
  readonly #start = new Int32Array(3);
  readonly #end = new Int32Array(3);

  constructor(samples: ChunkSamples, found: CrossedEdges) {
    [this.#samples, this.#found] = [samples, found];
  }

  find({ start, size }: Chunk): void {
    const found = this.#found;
    this.#start.set(start);
    this.#end.set(size.map((side) => side + 2));
    for (let z = 0; z <= size[2]; z += BLOCK_SIDE)
      for (let y = 0; y <= size[1]; y += BLOCK_SIDE)
        for (let x = 0; x <= size[0]; x += BLOCK_SIDE)
          if (this.#mayBeCrossed(x, y, z)) this.#scanBlock(x, y, z);
    found.listMembers();
    for (let patch = 0; patch < found.patchCount; patch++)
      if (found.sorts[patch] !== PLAIN) this.#findPartners(patch);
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
    this.#found.reserve(3 * BLOCK_SIDE ** 3, 4 * BLOCK_SIDE ** 3);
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

  #addCell(x: number, y: number, z: number, pattern: number): void {
    const found = this.#found;
    const start = this.#start;
    const end = this.#end;
    // A bit for each axis on which the cell is past the chunk's last.
    const past = Number(x === end[0]) | (Number(y === end[1]) << 1) | (Number(z === end[2]) << 2);
    this.#cells[pointOf(x, y, z)] = (found.patchCount << 8) | pattern;
    for (let left = past ? 0 : PATCH_COUNTS[pattern]; left > 0; left--)
      found.addPatch(start[0] + x, start[1] + y, start[2] + z, 1, SORTS[pattern]);
    for (let axis = 0; axis < 3; axis++)
      if (((pattern >> (1 << axis)) ^ pattern) & ~(past >> axis) & 1)
        this.#addEdge(x, y, z, axis, past);
  }

  /** The other cells about an edge have lower coordinates, so they have their patches already. */
  #addEdge(x: number, y: number, z: number, axis: number, past: number): void {
    const { values } = this.#samples;
    const { rings } = this.#found;
    const start = this.#start;
    const point = pointOf(x, y, z);
    const edge = this.#found.addEdge(
      start[0] + x,
      start[1] + y,
      start[2] + z,
      axis,
      1,
      values[point],
      values[point + STRIDES[axis]],
    );
    const foremost = Number(x === 0) | (Number(y === 0) << 1) | (Number(z === 0) << 2);
    for (let turn = 0; turn < 4; turn++) {
      const behind = BEHIND[4 * axis + turn];
      if ((behind & foremost) | (past & ~behind)) {
        rings[4 * edge + turn] = NO_PATCH;
        continue;
      }
      const cell = this.#cells[point - pointOf(behind & 1, (behind >> 1) & 1, behind >> 2)];
      rings[4 * edge + turn] =
        (cell >> 8) + PATCH_OF_EDGE[12 * (cell & 255) + EDGE_IN_CELL[4 * axis + turn]];
    }
  }

  /** A bit for each odd coordinate of the edge's inside end. That tells the corners of a cell apart. */
  #insideCornerOf(edge: number): number {
    const { edges, axes, startsInside } = this.#found;
    const lower =
      (edges[4 * edge] & 1) | ((edges[4 * edge + 1] & 1) << 1) | ((edges[4 * edge + 2] & 1) << 2);
    return startsInside[edge] ? lower : lower ^ (1 << axes[edge]);
  }

  #findPartners(patch: number): void {
    const { edges, axes, rings, partners, starts, members } = this.#found;
    const loop = members.subarray(starts[patch], starts[patch + 1]);
    for (const edge of loop) {
      for (let turn = 0; turn < 4; turn++) {
        if (rings[4 * edge + turn] !== patch && rings[4 * edge + ((turn + 1) & 3)] !== patch)
          continue;
        const across = faceAxisOf(axes[edge], turn);
        let partner = -1;
        for (const other of loop) {
          if (
            other === edge ||
            axes[other] === across ||
            edges[4 * other + across] !== edges[4 * edge + across]
          )
            continue;
          // On a face that is crossed twice, each inside corner is cut off by itself.
          if (partner < 0 || this.#insideCornerOf(other) === this.#insideCornerOf(edge))
            partner = other;
        }
        partners[4 * edge + turn] = partner;
      }
    }
  }
}
