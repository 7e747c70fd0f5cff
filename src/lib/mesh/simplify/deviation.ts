/**
 * How far any point of a triangle or a segment is from a mesh. The distance to one triangle is convex, so a
 * polygon is no further from the mesh than its corners are from any one triangle. A polygon for which that
 * says too little is cut, along that triangle's edges if possible.
 */
import { withCapacity } from '$lib/core/arrays';
import { norm } from '$lib/core/geometry';
import { buildBvh } from '../bvh/build';
import { nearestTriangles } from '../bvh/nearest';
import { areaNormal, type Mesh } from '../mesh';
import { squaredDistance } from './closest';

/** A bound may exceed the truth by this factor, and then by the noise of a search in single precision. */
const SLACK = 1.01;
const NOISE = 1e-6;
/** A corner nearer to a plane than this is on it. */
const ON_PLANE = 1e-10;
const NONE = -1;

/** The limit at which no bound that is given exceeds `error`. */
export const limitFor = (error: number): number => (error - NOISE) / SLACK;

/** For a mesh of unit size round the origin. */
export class Deviation {
  /** After a measure that passed its limit: the mesh's nearest triangle to the point that did. */
  culprit = NONE;
  readonly #mesh: Mesh;
  readonly #nearest: (points: Float64Array, at: number) => number;
  /** A polygon's centre, and then a stack of polygons. */
  #points = new Float64Array(1024);
  readonly #plane = new Float64Array(4);
  readonly #normal = new Float64Array(3);
  /** The largest true distance so far. What is nearer than that need not be measured closely. */
  #reached = 0;
  #limit = Infinity;
  #bound = 0;
  #farthest = 0;
  #lastFit = 0;

  constructor(mesh: Mesh) {
    this.#mesh = mesh;
    this.#nearest = nearestTriangles(buildBvh(new Float32Array(mesh.positions), mesh.indices));
  }

  /** From now on, distances up to `ignored` are not told apart. */
  reset(limit: number, ignored: number): void {
    this.#limit = limit;
    this.#reached = Math.min(Math.max(limitFor(ignored), 0), limit);
  }

  /** An upper bound, or Infinity if a point is beyond the limit. */
  ofTriangle({ positions, indices }: Mesh, triangle: number): number {
    for (let corner = 0; corner < 3; corner++)
      this.#load(corner, positions, indices[3 * triangle + corner]);
    return this.#measure(3);
  }

  ofSegment(positions: Float64Array, from: number, to: number): number {
    this.#load(0, positions, from);
    this.#load(1, positions, to);
    return this.#measure(2);
  }

  #load(corner: number, positions: Float64Array, vertex: number): void {
    for (let axis = 0; axis < 3; axis++)
      this.#points[3 + 3 * corner + axis] = positions[3 * vertex + axis];
  }

  #measure(count: number): number {
    this.#bound = 0;
    const end = 3 + 3 * count;
    return this.#fits(3, end, this.#lastFit) || this.#visit(3, end, NONE) ? this.#bound : Infinity;
  }

  #squaredDistance(at: number, triangle: number): number {
    const { positions, indices } = this.#mesh;
    const first = 3 * triangle;
    return squaredDistance(
      this.#points,
      at,
      positions,
      indices[first],
      indices[first + 1],
      indices[first + 2],
    );
  }

  /** Whether one triangle settles the polygon. It also finds the corner that is farthest from it. */
  #fits(start: number, end: number, triangle: number): boolean {
    let most = -1;
    for (let at = start; at < end; at += 3) {
      const squared = this.#squaredDistance(at, triangle);
      if (squared <= most) continue;
      most = squared;
      this.#farthest = at;
    }
    const distance = Math.sqrt(most);
    if (distance > SLACK * this.#reached + NOISE) return false;
    if (distance > this.#bound) this.#bound = distance;
    this.#lastFit = triangle;
    return true;
  }

  /** Whether the polygon is within the limit. */
  #visit(start: number, end: number, hint: number): boolean {
    const central = hint === NONE ? this.#nearestToCenter(start, end) : hint;
    if (this.#fits(start, end, central)) return true;
    if (this.#findEdgePlane(start, end, central)) return this.#visitHalves(start, end, central);

    const corner = this.#farthest;
    const nearest = this.#nearest(this.#points, corner);
    const distance = Math.sqrt(this.#squaredDistance(corner, nearest));
    if (distance > this.#limit) {
      this.culprit = nearest;
      return false;
    }
    if (distance > this.#reached) this.#reached = distance;
    if (this.#fits(start, end, nearest)) return true;
    if (this.#findEdgePlane(start, end, nearest)) return this.#visitHalves(start, end, nearest);
    const span = this.#findHalvingPlane(start, end, corner);
    if (span > NOISE) return this.#visitHalves(start, end, NONE);
    this.#bound = Math.max(this.#bound, distance + span);
    return true;
  }

  #nearestToCenter(start: number, end: number): number {
    const points = this.#points;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let at = start + axis; at < end; at += 3) sum += points[at];
      points[axis] = (3 * sum) / (end - start);
    }
    return this.#nearest(points, 0);
  }

  #heightOf(at: number): number {
    const points = this.#points;
    const plane = this.#plane;
    return points[at] * plane[0] + points[at + 1] * plane[1] + points[at + 2] * plane[2] - plane[3];
  }

  /** Seeks an upright plane through one of the triangle's edges that parts the farthest corner from another. */
  #findEdgePlane(start: number, end: number, triangle: number): boolean {
    const { positions, indices } = this.#mesh;
    const normal = this.#normal;
    const plane = this.#plane;
    areaNormal(positions, indices, triangle, normal);
    for (let edge = 0; edge < 3; edge++) {
      const from = 3 * indices[3 * triangle + edge];
      const to = 3 * indices[3 * triangle + ((edge + 1) % 3)];
      const x = positions[to] - positions[from];
      const y = positions[to + 1] - positions[from + 1];
      const z = positions[to + 2] - positions[from + 2];
      plane[0] = y * normal[2] - z * normal[1];
      plane[1] = z * normal[0] - x * normal[2];
      plane[2] = x * normal[1] - y * normal[0];
      plane[3] =
        plane[0] * positions[from] +
        plane[1] * positions[from + 1] +
        plane[2] * positions[from + 2];
      const margin = ON_PLANE * norm(plane[0], plane[1], plane[2]);
      if (this.#heightOf(this.#farthest) <= margin) continue;
      for (let at = start; at < end; at += 3) if (this.#heightOf(at) < -margin) return true;
    }
    return false;
  }

  /** Halfway from a corner to the one that is farthest from it. Gives their distance. */
  #findHalvingPlane(start: number, end: number, corner: number): number {
    const points = this.#points;
    const plane = this.#plane;
    let span = 0;
    for (let at = start; at < end; at += 3) {
      const x = points[at] - points[corner];
      const y = points[at + 1] - points[corner + 1];
      const z = points[at + 2] - points[corner + 2];
      if (norm(x, y, z) <= span) continue;
      span = norm(x, y, z);
      plane[0] = x;
      plane[1] = y;
      plane[2] = z;
      plane[3] =
        x * points[corner] + y * points[corner + 1] + z * points[corner + 2] + (span * span) / 2;
    }
    return span;
  }

  /** `hint` is for the half below the plane. */
  #visitHalves(start: number, end: number, hint: number): boolean {
    this.#points = withCapacity(this.#points, end + 4 * (end - start));
    const middle = this.#clip(start, end, -1, end);
    const top = this.#clip(start, end, 1, middle);
    return this.#visit(middle, top, NONE) && this.#visit(end, middle, hint);
  }

  /** Writes the part on one side of the plane from `out` on, and gives its end. */
  #clip(start: number, end: number, side: number, out: number): number {
    const points = this.#points;
    let written = out;
    let before = end - 3;
    let heightBefore = side * this.#heightOf(before);
    for (let at = start; at < end; before = at, at += 3) {
      const height = side * this.#heightOf(at);
      const isSegmentsReturn = at === start && end - start === 6;
      if (height * heightBefore < 0 && !isSegmentsReturn) {
        const share = heightBefore / (heightBefore - height);
        for (let axis = 0; axis < 3; axis++)
          points[written++] =
            points[before + axis] + share * (points[at + axis] - points[before + axis]);
      }
      if (height >= 0) for (let axis = 0; axis < 3; axis++) points[written++] = points[at + axis];
      heightBefore = height;
    }
    return written;
  }
}
