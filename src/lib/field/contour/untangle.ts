/**
 * Takes the crossings out of a contoured surface. A fault is a flat triangle or two that cross. The change that mends
 * one and alters the shape least is taken: a quad's other diagonal, or a vertex moved towards a neighbour or its retreat.
 * If none helps, the vertices go a step further back. At the end of their retreats they cross nothing (Ju and Udeshi 2006).
 */
import {
  cross,
  dot,
  length,
  mix,
  subtract,
  vectorAt,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import { isFlat, trianglesCross } from '$lib/mesh/soundness/triangle-pairs';
import { FIRST_OF_QUAD, RETREAT, SECOND_OF_QUAD, SUSPECT, type DraftSurface } from './piece';
import { RunBoxes } from './run-boxes';
import { findSuspects } from './suspects';

/** How far a vertex is tried towards a neighbour, and towards its safe point. */
const SLIDES = [0.3, 0.7];
const DRAWS = [0.03, 0.1, 0.3, 0.6, 1];
/** The steps back: shares of the way to the safe point, and beyond 1 of the way from there to the last. */
const STEPS_BACK = [0.3, 1, 1.03, 1.2, 1.5, 2];
/** A move costs this share of its length too, so that of two harmless ones the shorter wins. */
const MOVING_COST = 1e-3;
/** Covers the boxes' single precision, in cells. */
const BOX_ROUNDING = 2e-4;

interface Change {
  /** About the volume that it sweeps. */
  readonly cost: number;
  readonly triangles: readonly number[];
  /** Doing it again undoes it. */
  swap(): void;
}

class Untangler {
  readonly #surface: DraftSurface;
  readonly #clearance: number;
  readonly #boxes: RunBoxes;
  readonly #box = new Float64Array(6);
  readonly #wholeBox = new Float64Array(6);
  /** For a vertex that has been moved: where it was at first, and how many steps back it has taken. */
  readonly #moved = new Map<number, { readonly first: Vector; steps: number }>();
  readonly #pending: number[] = [];
  /** The triangles that could not be mended. */
  readonly stuck = new Set<number>();

  constructor(surface: DraftSurface, clearance: number) {
    [this.#surface, this.#clearance] = [surface, clearance];
    this.#boxes = new RunBoxes(surface.positions, surface.indices, clearance + BOX_ROUNDING);
  }

  run(suspects: readonly number[], report: (fraction: number) => void): void {
    for (let at = 0; at < suspects.length;) {
      // Suspects that come in a row are neighbours, and share one search.
      let end = at + 1;
      while (end < suspects.length && end < at + 8 && suspects[end] === suspects[end - 1] + 1)
        end++;
      this.#boxes.boxAround(suspects[at], suspects[end - 1] + 1, this.#box);
      const near = this.#boxes.trianglesIn(this.#box);
      for (; at < end; at++)
        if (this.#faultOf(suspects[at], near, true) >= 0) this.#pending.push(suspects[at]);
      if (this.#pending.length > 0) report(at / suspects.length);
      while (this.#pending.length > 0) this.#mend(this.#pending.pop()!);
    }
  }

  #isFlat(triangle: number): boolean {
    const { positions, indices } = this.#surface;
    const at = 3 * triangle;
    return isFlat(positions, indices[at], indices[at + 1], indices[at + 2], this.#clearance);
  }

  #cross(one: number, other: number): boolean {
    const { positions, indices } = this.#surface;
    // In one order, so that rounding cannot give two answers.
    const a = 3 * Math.min(one, other);
    const b = 3 * Math.max(one, other);
    return trianglesCross(
      positions,
      indices[a],
      indices[a + 1],
      indices[a + 2],
      indices[b],
      indices[b + 1],
      indices[b + 2],
      this.#clearance,
    );
  }

  /** A triangle that it crosses, itself if it is flat, or −1. Earlier suspects may have been tried against it already. */
  #faultOf(triangle: number, near: readonly number[], skipsEarlier: boolean): number {
    if (this.#isFlat(triangle)) return triangle;
    const { marks } = this.#surface;
    this.#boxes.boxAround(triangle, triangle + 1, this.#box);
    for (const other of near) {
      if (skipsEarlier && other < triangle && marks[other] & SUSPECT) continue;
      if (
        other !== triangle &&
        this.#boxes.reaches(other, this.#box) &&
        this.#cross(triangle, other)
      )
        return other;
    }
    return -1;
  }

  /** Of a few triangles side by side, which the boxes need not hold. */
  #countFaults(triangles: readonly number[]): number {
    const others = this.#near(triangles).filter((each) => !triangles.includes(each));
    let count = 0;
    for (const triangle of triangles) {
      count += Number(this.#isFlat(triangle));
      this.#boxes.boxAround(triangle, triangle + 1, this.#box);
      for (const other of others)
        if (this.#boxes.reaches(other, this.#box) && this.#cross(triangle, other)) count++;
      for (const other of triangles) if (other > triangle && this.#cross(triangle, other)) count++;
    }
    return count;
  }

  #near(triangles: readonly number[]): number[] {
    const box = this.#box;
    const whole = this.#wholeBox.fill(Infinity, 0, 3).fill(-Infinity, 3);
    for (const triangle of triangles) {
      this.#boxes.boxAround(triangle, triangle + 1, box);
      for (let axis = 0; axis < 3; axis++) {
        whole[axis] = Math.min(whole[axis], box[axis]);
        whole[3 + axis] = Math.max(whole[3 + axis], box[3 + axis]);
      }
    }
    return this.#boxes.trianglesIn(whole);
  }

  #cornersOf(triangle: number): number[] {
    const { indices } = this.#surface;
    return [indices[3 * triangle], indices[3 * triangle + 1], indices[3 * triangle + 2]];
  }

  /** The triangle, and the other of its quad if it is in one. */
  #quadOf(triangle: number): number[] {
    const marks = this.#surface.marks[triangle];
    if (marks & FIRST_OF_QUAD) return [triangle, triangle + 1];
    return marks & SECOND_OF_QUAD ? [triangle - 1, triangle] : [triangle];
  }

  #fanOf(vertex: number, near: readonly number[]): number[] {
    const { indices } = this.#surface;
    return near.filter(
      (each) =>
        indices[3 * each] === vertex ||
        indices[3 * each + 1] === vertex ||
        indices[3 * each + 2] === vertex,
    );
  }

  #pointOf(vertex: number): Vector {
    return vectorAt(this.#surface.positions, 3 * vertex);
  }

  #normalOf(triangle: number): Vector {
    const [a, b, c] = this.#cornersOf(triangle).map((vertex) => this.#pointOf(vertex));
    return cross(subtract(b, a), subtract(c, a));
  }

  /** From where it was at first, at 0, by its safe point, at 1, to its last, at 2. */
  #retreatOf(vertex: number, share: number): Vector {
    const { retreatNumbers, retreats, levels } = this.#surface;
    const first = this.#moved.get(vertex)?.first ?? this.#pointOf(vertex);
    const [at, side] = [RETREAT * retreatNumbers[vertex], 2 ** -levels[vertex]];
    return vectorOf((axis) => {
      const safe = at < 0 ? first[axis] : retreats[at + axis];
      const last = at < 0 ? side * (Math.floor(first[axis] / side) + 0.5) : retreats[at + 3 + axis];
      return share <= 1 ? mix(first[axis], safe, share) : mix(safe, last, share - 1);
    });
  }

  #stateOf(vertex: number): { steps: number } {
    if (!this.#moved.has(vertex))
      this.#moved.set(vertex, { first: this.#pointOf(vertex), steps: 0 });
    return this.#moved.get(vertex)!;
  }

  #flipOf([first, second]: readonly number[]): Change {
    const { indices } = this.#surface;
    const [[a, b, c], d] = [this.#cornersOf(first), indices[3 * second + 2]];
    let other = [b, c, d, b, d, a];
    return {
      cost: Math.abs(dot(this.#normalOf(first), subtract(this.#pointOf(d), this.#pointOf(a)))),
      triangles: [first, second],
      swap() {
        const present = [...indices.subarray(3 * first, 3 * first + 6)];
        indices.set(other, 3 * first);
        other = present;
      },
    };
  }

  #movesOf(vertex: number, triangles: readonly number[]): Change[] {
    if (this.#stateOf(vertex).steps === STEPS_BACK.length) return [];
    const { positions } = this.#surface;
    const here = this.#pointOf(vertex);
    const normals = triangles.map((triangle) => this.#normalOf(triangle));
    const towards = (goal: Vector, shares: readonly number[]): Vector[] =>
      shares.map((share) => vectorOf((axis) => mix(here[axis], goal[axis], share)));
    const neighbors = triangles.map((triangle) => {
      const corners = this.#cornersOf(triangle);
      return corners[(corners.indexOf(vertex) + 1) % 3];
    });
    const goals = [
      ...neighbors.flatMap((neighbor) => towards(this.#pointOf(neighbor), SLIDES)),
      ...towards(this.#retreatOf(vertex, 1), DRAWS),
    ];
    return goals.map((goal) => {
      const way = subtract(goal, here);
      let other = goal;
      return {
        cost: normals.reduce(
          (sum, normal) => sum + Math.abs(dot(normal, way)),
          MOVING_COST * length(way),
        ),
        triangles,
        swap() {
          const present = vectorAt(positions, 3 * vertex);
          positions.set(other, 3 * vertex);
          other = present;
        },
      };
    });
  }

  #touch(triangles: readonly number[]): void {
    for (const triangle of triangles) {
      this.#boxes.growFor(triangle);
      this.#pending.push(triangle);
    }
  }

  #mend(triangle: number): void {
    const other = this.#faultOf(triangle, this.#near([triangle]), false);
    this.stuck.delete(triangle);
    if (other < 0) return;
    const quads = [...new Set([triangle, other])].map((each) => this.#quadOf(each));
    const around = this.#near(quads.flat());
    const cornersOf = (triangles: readonly number[]): number[] => [
      ...new Set(triangles.flatMap((each) => this.#cornersOf(each))),
    ];
    const vertices = cornersOf([triangle, other]);
    const fans = vertices.map((vertex) => this.#fanOf(vertex, around));
    const changes = [
      ...quads.filter((quad) => quad.length === 2).map((quad) => this.#flipOf(quad)),
      ...vertices.flatMap((vertex, at) => this.#movesOf(vertex, fans[at])),
    ];
    const isChanged =
      this.#takeCheapest(changes, triangle, other) ||
      this.#stepBack(cornersOf(quads.flat()), around);
    if (isChanged) this.#pending.push(triangle);
    else this.stuck.add(triangle);
  }

  /** Of those that mend this fault, and leave fewer in all. Returns whether there was one. */
  #takeCheapest(changes: Change[], one: number, other: number): boolean {
    for (const { triangles, swap } of changes.sort((a, b) => a.cost - b.cost)) {
      swap();
      const isMended = one === other ? !this.#isFlat(one) : !this.#cross(one, other);
      // There was at least this one, so with none left there is no need to count what was.
      const after = isMended ? this.#countFaults(triangles) : Infinity;
      swap();
      if (after > 0 && !(isMended && after < this.#countFaults(triangles))) continue;
      swap();
      if (after > 0) this.#touch(triangles);
      else for (const each of triangles) this.#boxes.growFor(each);
      return true;
    }
    return false;
  }

  /** Those that have gone least far take a step. Returns whether any could. */
  #stepBack(vertices: readonly number[], around: readonly number[]): boolean {
    const least = Math.min(...vertices.map((vertex) => this.#stateOf(vertex).steps));
    if (least === STEPS_BACK.length) return false;
    for (const vertex of vertices) {
      const state = this.#stateOf(vertex);
      if (state.steps > least) continue;
      this.#surface.positions.set(this.#retreatOf(vertex, STEPS_BACK[state.steps++]), 3 * vertex);
      this.#touch(this.#fanOf(vertex, around));
    }
    return true;
  }
}

/** Changes the surface in place, so that its triangles keep `clearance` apart. Returns a point of each that does not. */
export function untangle(
  surface: DraftSurface,
  clearance: number,
  report: (fraction: number) => void = () => undefined,
): Vector[] {
  const suspects = findSuspects(surface);
  if (suspects.length === 0) return [];
  const untangler = new Untangler(surface, clearance);
  untangler.run(suspects, report);
  return [...untangler.stuck].map((triangle) =>
    vectorAt(surface.positions, 3 * surface.indices[3 * triangle]),
  );
}
