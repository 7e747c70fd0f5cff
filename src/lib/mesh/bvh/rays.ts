/** Rays against triangles, in the mesh's own coordinates. */
import { boxCenter, longestSide, type Vector } from '$lib/core/geometry';
import { meshBounds, type Mesh } from '../mesh';
import { buildBvh } from './build';
import {
  COUNT,
  EDGE_B,
  EDGE_C,
  FIRST,
  MAX,
  MAX_DEPTH,
  MIN,
  NODE_WORDS,
  TRIANGLE_WORDS,
  type Bvh,
} from './bvh';

/** Plain data, from which a `Rays` is made wherever one is needed. */
export interface RayIndex {
  readonly bvh: Bvh;
  /** The cube that the hierarchy's unit cube stands for. */
  readonly origin: Vector;
  readonly size: number;
}

export function indexForRays(mesh: Pick<Mesh, 'positions' | 'indices'>): RayIndex {
  const bounds = meshBounds(mesh);
  const size = 2 * longestSide(bounds) || 1;
  const [x, y, z] = boxCenter(bounds).map((middle) => middle - size / 2);
  const origin = [x, y, z] as const;
  const unit = Float32Array.from(mesh.positions, (value, at) => (value - origin[at % 3]) / size);
  return { bvh: buildBvh(unit, mesh.indices), origin, size };
}

/** Triangles overlap their neighbours by this share, so that no ray slips between two. */
const OVERLAP = 2e-6;
const MOST_CROSSINGS = 512;
const [EVERY, NEAREST, ANY] = [0, 1, 2];

export class Rays {
  /** Of the last ray's crossings, in no order. */
  readonly distances = new Float64Array(MOST_CROSSINGS);
  readonly triangles = new Int32Array(MOST_CROSSINGS);
  /** The ray: set its origin and direction here, since doubles in an array are never boxed. */
  readonly from = new Float64Array(3);
  readonly way = new Float64Array(3);
  readonly #index: RayIndex;
  readonly #pending = new Int32Array(2 * MAX_DEPTH);

  constructor(index: RayIndex) {
    this.#index = index;
  }

  aim(from: ArrayLike<number>, way: ArrayLike<number>): this {
    this.from.set(from);
    this.way.set(way);
    return this;
  }

  /** Finds every triangle that the ray passes through, and returns how many. */
  crossAll(limit = Infinity): number {
    return this.#walk(limit, EVERY);
  }

  /** The first triangle, or −1. Its distance is the first of `distances`. */
  findNearest(limit = Infinity): number {
    return this.#walk(limit, NEAREST) > 0 ? this.triangles[0] : -1;
  }

  isBlocked(limit: number): boolean {
    return this.#walk(limit, ANY) > 0;
  }

  #walk(limit: number, wanted: number): number {
    const { bvh, origin, size } = this.#index;
    const { nodes, links, triangles, order } = bvh;
    const pending = this.#pending;
    const x = (this.from[0] - origin[0]) / size;
    const y = (this.from[1] - origin[1]) / size;
    const z = (this.from[2] - origin[2]) / size;
    const wayX = this.way[0] || 1e-30;
    const wayY = this.way[1] || 1e-30;
    const wayZ = this.way[2] || 1e-30;
    const perX = 1 / wayX;
    const perY = 1 / wayY;
    const perZ = 1 / wayZ;
    const nearX = wayX > 0 ? MIN : MAX;
    const nearY = (wayY > 0 ? MIN : MAX) + 1;
    const nearZ = (wayZ > 0 ? MIN : MAX) + 2;
    const farX = MIN + MAX - nearX;
    const farY = MIN + MAX + 2 - nearY;
    const farZ = MIN + MAX + 4 - nearZ;
    let reach = limit / size;
    let found = 0;
    pending[0] = 0;
    for (let waiting = 1; waiting > 0;) {
      const node = NODE_WORDS * pending[--waiting];
      let enter = (nodes[node + nearX] - x) * perX;
      let leave = (nodes[node + farX] - x) * perX;
      const enterY = (nodes[node + nearY] - y) * perY;
      const leaveY = (nodes[node + farY] - y) * perY;
      const enterZ = (nodes[node + nearZ] - z) * perZ;
      const leaveZ = (nodes[node + farZ] - z) * perZ;
      if (enterY > enter) enter = enterY;
      if (enterZ > enter) enter = enterZ;
      if (leaveY < leave) leave = leaveY;
      if (leaveZ < leave) leave = leaveZ;
      if (enter > leave + OVERLAP || leave < 0 || enter > reach) continue;
      const first = links[node + FIRST];
      const count = links[node + COUNT];
      if (count === 0) {
        pending[waiting++] = first;
        pending[waiting++] = first + 1;
      }
      for (let triangle = first; triangle < first + count; triangle++) {
        const at = TRIANGLE_WORDS * triangle;
        const bX = triangles[at + EDGE_B];
        const bY = triangles[at + EDGE_B + 1];
        const bZ = triangles[at + EDGE_B + 2];
        const cX = triangles[at + EDGE_C];
        const cY = triangles[at + EDGE_C + 1];
        const cZ = triangles[at + EDGE_C + 2];
        const pX = wayY * cZ - wayZ * cY;
        const pY = wayZ * cX - wayX * cZ;
        const pZ = wayX * cY - wayY * cX;
        const per = 1 / (bX * pX + bY * pY + bZ * pZ);
        const toX = x - triangles[at];
        const toY = y - triangles[at + 1];
        const toZ = z - triangles[at + 2];
        const u = (toX * pX + toY * pY + toZ * pZ) * per;
        if (!(u >= -OVERLAP && u <= 1 + OVERLAP)) continue;
        const qX = toY * bZ - toZ * bY;
        const qY = toZ * bX - toX * bZ;
        const qZ = toX * bY - toY * bX;
        const v = (wayX * qX + wayY * qY + wayZ * qZ) * per;
        const distance = (cX * qX + cY * qY + cZ * qZ) * per;
        if (!(v >= -OVERLAP && u + v <= 1 + OVERLAP && distance > 0 && distance < reach)) continue;
        if (wanted === NEAREST) [reach, found] = [distance, 0];
        this.distances[found] = distance * size;
        this.triangles[found++] = order[triangle];
        if (wanted === ANY || found === MOST_CROSSINGS) return found;
      }
    }
    return found;
  }
}
