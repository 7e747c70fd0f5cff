/**
 * Joins crossed edges into patches, among cells of any sizes. A slot is one turn of one edge's ring. It stands for
 * that cell, and for the face between it and the next, which is the smaller cell's.
 */
import { withCapacity } from '$lib/core/arrays';
import type { Vector } from '$lib/core/geometry';
import { FINEST, TILE_SIDE } from './chunks';
import {
  CROWDED,
  faceAxisOf,
  INTRICATE,
  NO_PATCH,
  PLAIN,
  type CrossedEdges,
} from './crossed-edges';

/** A tile looks at the cells from 0 to this, in the finest cells. */
const END = (TILE_SIDE + 2) * FINEST;
/** With room for the cells just beyond. */
const KEY_SPAN = END + 3 * FINEST;

const keyOf = (x: number, y: number, z: number): number =>
  ((z + FINEST) * KEY_SPAN + y + FINEST) * KEY_SPAN + x + FINEST;

const nextSlot = (slot: number): number => (slot & ~3) | ((slot + 1) & 3);
/** Of the two cells at a slot's face, the one with the lower coordinate, and the other. */
const lowerSlot = (slot: number): number => (slot & 2 ? nextSlot(slot) : slot);
const upperSlot = (slot: number): number => (slot & 2 ? slot : nextSlot(slot));

export class PatchTracer {
  #cells: Int32Array = new Int32Array(0);
  #start: Vector = [0, 0, 0];
  /** Slots of one patch lead to one root. */
  #parents = new Int32Array(0);
  /** For each slot, the one before it on the same face, or −1. */
  #earlier = new Int32Array(0);
  /** 1 for a slot whose face is crossed more than once. */
  #isOnSaddle = new Uint8Array(0);
  readonly #corner = new Int32Array(3);
  readonly #found: CrossedEdges;

  constructor(found: CrossedEdges) {
    this.#found = found;
  }

  /** `cells` has each slot's cell: its x, y and z from `start`, and its side, all in the finest cells. */
  trace(cells: Int32Array, start: Vector): void {
    const { edgeCount, rings } = this.#found;
    [this.#cells, this.#start] = [cells, start];
    this.#parents = withCapacity(this.#parents, rings.length);
    this.#earlier = withCapacity(this.#earlier, rings.length);
    this.#isOnSaddle = withCapacity(this.#isOnSaddle, rings.length).fill(0, 0, 4 * edgeCount);
    for (let slot = 0; slot < 4 * edgeCount; slot++) this.#parents[slot] = slot;
    for (const last of this.#gatherFaces().values()) this.#joinOnFace(last);
    this.#makePatches();
  }

  #keyOfCell(slot: number): number {
    return keyOf(this.#cells[4 * slot], this.#cells[4 * slot + 1], this.#cells[4 * slot + 2]);
  }

  #isLookedAt(slot: number): boolean {
    const x = this.#cells[4 * slot];
    const y = this.#cells[4 * slot + 1];
    const z = this.#cells[4 * slot + 2];
    return Math.min(x, y, z) >= 0 && Math.max(x, y, z) < END;
  }

  #rootOf(slot: number): number {
    const parents = this.#parents;
    let root = slot;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  }

  #join(one: number, other: number): void {
    this.#parents[this.#rootOf(one)] = this.#rootOf(other);
  }

  /** Leaves the lowest corner of a slot's face in `corner`, and returns its side. */
  #findFace(slot: number): number {
    const cells = this.#cells;
    const upper = upperSlot(slot);
    const smaller = cells[4 * lowerSlot(slot) + 3] < cells[4 * upper + 3] ? lowerSlot(slot) : upper;
    const across = faceAxisOf(this.#found.axes[slot >> 2], slot);
    for (let axis = 0; axis < 3; axis++)
      this.#corner[axis] = cells[4 * (axis === across ? upper : smaller) + axis];
    return cells[4 * smaller + 3];
  }

  /** The last slot on each face. */
  #gatherFaces(): Map<number, number> {
    const { edgeCount, axes } = this.#found;
    const corner = this.#corner;
    const lasts = new Map<number, number>();
    for (let slot = 0; slot < 4 * edgeCount; slot++) {
      const next = nextSlot(slot);
      if (!this.#isLookedAt(slot) && !this.#isLookedAt(next)) continue;
      if (this.#keyOfCell(slot) === this.#keyOfCell(next)) {
        this.#join(slot, next);
        continue;
      }
      this.#findFace(slot);
      const face = 3 * keyOf(corner[0], corner[1], corner[2]) + faceAxisOf(axes[slot >> 2], slot);
      this.#earlier[slot] = lasts.get(face) ?? -1;
      lasts.set(face, slot);
    }
    return lasts;
  }

  /** How far round its face a slot's edge is, and whether going that way leads inside. */
  #placeOnFace(slot: number): { slot: number; way: number; leadsInside: boolean } {
    const { edges, axes, startsInside } = this.#found;
    const edge = slot >> 2;
    const side = this.#findFace(slot);
    const across = faceAxisOf(axes[edge], slot);
    const [u, v] = [1, 2].map((turn) => {
      const axis = (across + turn) % 3;
      const middle = edges[4 * edge + axis] + (axis === axes[edge] ? edges[4 * edge + 3] / 2 : 0);
      return FINEST * (middle - this.#start[axis]) - this.#corner[axis];
    });
    const isOutbound = v === 0 || u === side;
    return {
      slot,
      way: isOutbound ? u + v : 4 * side - u - v,
      leadsInside: isOutbound !== (startsInside[edge] === 1),
    };
  }

  /** Each stretch of the face's rim that is inside is cut off by itself, as the table for whole cells has it. */
  #joinOnFace(last: number): void {
    const earlier = this.#earlier;
    if (earlier[earlier[last]] < 0) return this.#pair(last, earlier[last]);
    const places = [];
    for (let slot = last; slot >= 0; slot = earlier[slot]) {
      places.push(this.#placeOnFace(slot));
      this.#isOnSaddle[slot] = this.#isOnSaddle[nextSlot(slot)] = 1;
    }
    places.sort((a, b) => a.way - b.way);
    for (const [at, { slot, leadsInside }] of places.entries())
      if (leadsInside) this.#pair(slot, places[(at + 1) % places.length].slot);
  }

  #pair(one: number, other: number): void {
    this.#join(lowerSlot(one), lowerSlot(other));
    this.#join(upperSlot(one), upperSlot(other));
    this.#found.partners[one] = other >> 2;
    this.#found.partners[other] = one >> 2;
  }

  #makePatches(): void {
    const found = this.#found;
    const cells = this.#cells;
    const start = this.#start;
    const { edgeCount, rings, edges } = found;
    const firstInCell = new Map<number, number>();
    rings.fill(NO_PATCH, 0, 4 * edgeCount);
    for (let slot = 0; slot < 4 * edgeCount; slot++) {
      if (!this.#isLookedAt(slot)) continue;
      const root = this.#rootOf(slot);
      const side = cells[4 * slot + 3] / FINEST;
      if (rings[root] === NO_PATCH) {
        found.reserve(0, 1);
        const x = start[0] + cells[4 * slot] / FINEST;
        const y = start[1] + cells[4 * slot + 1] / FINEST;
        const patch = (rings[root] = found.addPatch(
          x,
          y,
          start[2] + cells[4 * slot + 2] / FINEST,
          side,
          PLAIN,
        ));
        const other = firstInCell.get(this.#keyOfCell(slot));
        if (other === undefined) firstInCell.set(this.#keyOfCell(slot), patch);
        else found.sorts[patch] = found.sorts[other] = CROWDED;
      }
      const patch = (rings[slot] = rings[root]);
      if (this.#isOnSaddle[slot] || edges[4 * (slot >> 2) + 3] < side)
        found.sorts[patch] = Math.max(found.sorts[patch], INTRICATE);
    }
  }
}
