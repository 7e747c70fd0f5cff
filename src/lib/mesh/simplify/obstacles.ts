/** Whether a collapse would make triangles cross, or sweep over a whole shell. */
import { withCapacity } from '$lib/core/arrays';
import { cross, dot, normalize, subtract, vectorAt, type Vector } from '$lib/core/geometry';
import { findShells } from '../shells';
import { trianglesCross } from '../soundness/soundness';
import { nextCorner } from '../topology';
import { previousCorner, triangleOf, type Collapse } from './collapse';
import { List } from './list';
import { BOX_WORDS, boxesMeet, MovingBoxes, writeBox } from './moving-boxes';
import type { CollapsingSurface } from './surface';

/** Covers the rounding of boxes to single precision. */
const BOX_ROUNDING = 3e-7;
/** Of the clearance. Triangles that only come close must not count as crossing already. */
const SURELY_CROSSING = 1 / 8;

export class CollapseObstacles {
  readonly #surface: CollapsingSurface;
  readonly #collapse: Collapse;
  readonly #clearance: number;
  readonly #index: MovingBoxes;
  readonly #shellOf?: Uint32Array;
  readonly #near = new List();
  readonly #reach = new Float32Array(BOX_WORDS);
  #fanBoxes = new Float32Array(0);

  constructor(surface: CollapsingSurface, collapse: Collapse, clearance: number) {
    this.#surface = surface;
    this.#collapse = collapse;
    this.#clearance = clearance;
    this.#index = new MovingBoxes(surface);
    const { shellOf, count } = findShells(surface);
    if (count > 1) this.#shellOf = shellOf;
  }

  areClear(): boolean {
    this.#findNear();
    if (this.#crossesItself()) return false;
    if (!this.#crossesOthers(false) && !this.#sweepsOverShell()) return true;
    // Parts that already pass through each other may go on doing so, or they could never be simplified there.
    return this.#crossedBefore() && !this.#crossesOthers(true);
  }

  /** Call it once the collapse is made. */
  follow(): void {
    const { fan, changedCount } = this.#collapse;
    for (let at = 0; at < changedCount; at++) this.#index.update(triangleOf(fan.items[at]));
  }

  #findNear(): void {
    const { positions, indices } = this.#surface;
    const { fan, changedCount, apex, removed, kept } = this.#collapse;
    const margin = this.#clearance + BOX_ROUNDING;
    const reach = this.#reach;
    const boxes = (this.#fanBoxes = withCapacity(this.#fanBoxes, BOX_WORDS * changedCount));
    writeBox(positions, apex, removed, kept, margin, reach, 0);
    for (let at = 0; at < changedCount; at++) {
      const corner = fan.items[at];
      writeBox(
        positions,
        apex,
        indices[nextCorner(corner)],
        indices[previousCorner(corner)],
        margin,
        boxes,
        BOX_WORDS * at,
      );
      for (let axis = 0; axis < 3; axis++) {
        reach[axis] = Math.min(reach[axis], boxes[BOX_WORDS * at + axis]);
        reach[3 + axis] = Math.max(reach[3 + axis], boxes[BOX_WORDS * at + 3 + axis]);
      }
    }
    this.#index.findNear(reach, this.#near);
  }

  #crossesItself(): boolean {
    const { positions, indices } = this.#surface;
    const { fan, changedCount, apex } = this.#collapse;
    for (let one = 1; one < changedCount; one++) {
      const b = indices[nextCorner(fan.items[one])];
      const c = indices[previousCorner(fan.items[one])];
      for (let other = 0; other < one; other++) {
        const e = indices[nextCorner(fan.items[other])];
        const f = indices[previousCorner(fan.items[other])];
        if (trianglesCross(positions, apex, b, c, apex, e, f, this.#clearance)) return true;
      }
    }
    return false;
  }

  #crossesOthers(onlyNeighbors: boolean): boolean {
    const { positions, indices } = this.#surface;
    const { fan, changedCount, apex, removed, kept, isMoving } = this.#collapse;
    const moved = isMoving ? kept : removed;
    for (let each = 0; each < this.#near.length; each++) {
      const other = this.#near.items[each];
      const d = indices[3 * other];
      const e = indices[3 * other + 1];
      const f = indices[3 * other + 2];
      if (
        d === removed ||
        e === removed ||
        f === removed ||
        d === moved ||
        e === moved ||
        f === moved
      )
        continue;
      for (let at = 0; at < changedCount; at++) {
        if (!boxesMeet(this.#fanBoxes, BOX_WORDS * at, this.#index.boxes, BOX_WORDS * other))
          continue;
        const b = indices[nextCorner(fan.items[at])];
        const c = indices[previousCorner(fan.items[at])];
        if (!trianglesCross(positions, apex, b, c, d, e, f, this.#clearance)) continue;
        if (!onlyNeighbors || [d, e, f].some((vertex) => [apex, b, c].includes(vertex)))
          return true;
      }
    }
    return false;
  }

  /** The corners of the triangles that change or die. */
  #oldCorners(): number[] {
    const { fan, changedCount, dying } = this.#collapse;
    return [...fan.items.subarray(0, changedCount), ...dying.items.subarray(0, dying.length)];
  }

  #crossedBefore(): boolean {
    const { positions, indices } = this.#surface;
    const { boxes } = this.#index;
    const clearance = SURELY_CROSSING * this.#clearance;
    const near = this.#near.items.subarray(0, this.#near.length);
    return this.#oldCorners()
      .map(triangleOf)
      .some((one) => {
        const [a, b, c] = vectorAt(indices, 3 * one);
        return near.some(
          (other) =>
            other !== one &&
            boxesMeet(boxes, BOX_WORDS * one, boxes, BOX_WORDS * other) &&
            trianglesCross(positions, a, b, c, ...vectorAt(indices, 3 * other), clearance),
        );
      });
  }

  /** A small cavity could end up outside its wall without crossing it. Then the wall's winding round it changes. */
  #sweepsOverShell(): boolean {
    const shellOf = this.#shellOf;
    if (!shellOf) return false;
    const own = shellOf[triangleOf(this.#collapse.dying.items[0])];
    for (let each = 0, tried = own; each < this.#near.length; each++) {
      const other = this.#near.items[each];
      if (shellOf[other] === own || shellOf[other] === tried) continue;
      tried = shellOf[other];
      if (Math.abs(this.#windingChangeAt(this.#surface.indices[3 * other])) > 0.5) return true;
    }
    return false;
  }

  #windingChangeAt(vertex: number): number {
    const { positions, indices } = this.#surface;
    const { changedCount, apex } = this.#collapse;
    const towards = (other: number): Vector =>
      normalize(subtract(vectorAt(positions, 3 * other), vectorAt(positions, 3 * vertex)));
    return this.#oldCorners().reduce((change, corner, at) => {
      const b = towards(indices[nextCorner(corner)]);
      const c = towards(indices[previousCorner(corner)]);
      const after = at < changedCount ? windingOf(towards(apex), b, c) : 0;
      return change + after - windingOf(towards(indices[corner]), b, c);
    }, 0);
  }
}

/** The share of the sphere that three unit vectors span. */
const windingOf = (a: Vector, b: Vector, c: Vector): number =>
  Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a)) / (2 * Math.PI);
