/**
 * Interpolation rounds a mesh's sharp edges and wears its thin walls down. In the leaves where it does, this
 * sampler asks the mesh itself, so that meshing the field gives them back.
 */
import { length, norm, ORIGIN, subtract, vectorOf, type Vector } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { EDGE_B, EDGE_C, NORMAL, TRIANGLE_WORDS, type Bvh } from '$lib/mesh/bvh/bvh';
import { Rays } from '$lib/mesh/bvh/rays';
import type { Field, Sampler } from '../field';
import { LeafFinder, octreeSampler, trilinear } from './lookup';
import type { Octree } from './octree';
import { createSearch } from './search/search';

/** As shares of a leaf's side. With more than these, there is a sharp edge or a thin wall in it. */
const [SLOPE_TOLERANCE, TWIST_TOLERANCE] = [0.015, 0.12];
/** The rest are in units of the root. Points this near each other are asked for one gradient. */
const ALIKE = 1e-6;
/** Single precision's error, with room to spare. */
const ROUNDING = 2e-7;
/** Just off a triangle. */
const LIFT = 2e-6;
/** As shares of a corner's distance: a way to no special place, so that a ray from there meets no edge exactly. */
const ASIDE: Vector = [0.31, 0.23, 0.17];

class MeshSampler {
  readonly #bvh: Bvh;
  readonly #rays: Rays;
  readonly #search: ReturnType<typeof createSearch>;
  readonly #leaf: LeafFinder;
  readonly #distances: Float32Array;
  /** For each triangle, 1 if its normal points out, −1 if in, and 0 until that is needed. */
  readonly #facings: Int8Array;
  readonly #asked = new Float32Array(3);
  /** The last point, and then the gradient and the distance there. */
  readonly #last = new Float64Array(7).fill(NaN);

  constructor(octree: Octree, bvh: Bvh, distances: Float32Array) {
    this.#bvh = bvh;
    this.#search = createSearch(bvh);
    this.#rays = new Rays({ bvh, origin: ORIGIN, size: 1 });
    this.#leaf = new LeafFinder(octree);
    this.#distances = distances;
    this.#facings = new Int8Array(bvh.order.length);
  }

  distanceAt(x: number, y: number, z: number): number {
    const last = this.#last;
    if (!(norm(x - last[0], y - last[1], z - last[2]) < ALIKE)) this.#measure(x, y, z);
    return last[6] + last[3] * (x - last[0]) + last[4] * (y - last[1]) + last[5] * (z - last[2]);
  }

  #measure(x: number, y: number, z: number): void {
    const last = this.#last;
    const { triangles } = this.#bvh;
    last[0] = this.#asked[0] = x;
    last[1] = this.#asked[1] = y;
    last[2] = this.#asked[2] = z;
    const { offsets, triangles: nearest } = this.#search(this.#asked);
    const at = TRIANGLE_WORDS * nearest[0];
    let height = 0;
    for (let axis = 0; axis < 3; axis++)
      height += triangles[at + NORMAL + axis] * (last[axis] - triangles[at + axis]);
    const away = norm(offsets[0], offsets[1], offsets[2]);
    const isOverFace = away <= Math.abs(height) + ROUNDING;
    const sign = isOverFace ? this.#facingOf(nearest[0]) : this.#signAt([x, y, z]);
    for (let axis = 0; axis < 3; axis++)
      last[3 + axis] = sign * (isOverFace ? triangles[at + NORMAL + axis] : offsets[axis] / away);
    last[6] = sign * (isOverFace ? height : away);
  }

  /** A file's triangles may face either way. */
  #facingOf(triangle: number): number {
    if (this.#facings[triangle] !== 0) return this.#facings[triangle];
    const words = this.#bvh.triangles.subarray(TRIANGLE_WORDS * triangle);
    const above = vectorOf(
      (axis) =>
        words[axis] +
        (words[EDGE_B + axis] + words[EDGE_C + axis]) / 3 +
        LIFT * words[NORMAL + axis],
    );
    return (this.#facings[triangle] = this.#signAt(above));
  }

  /** That of its leaf's corner which is furthest from the mesh, turned over at each face on the way from there. */
  #signAt(point: Vector): number {
    const [leaf, distances] = [this.#leaf, this.#distances];
    leaf.find(point[0], point[1], point[2]);
    let corner = 0;
    for (let other = 1; other < 8; other++)
      if (Math.abs(distances[leaf.first + other]) > Math.abs(distances[leaf.first + corner]))
        corner = other;
    const distance = distances[leaf.first + corner];
    const goal = vectorOf(
      (axis) =>
        point[axis] +
        leaf.side * (((corner >> axis) & 1) - leaf.within[axis]) +
        ASIDE[axis] * distance,
    );
    const way = subtract(goal, point);
    const count = this.#rays.aim(point, way).crossAll(1);
    const hits = this.#rays.distances.subarray(0, count).sort();
    // A ray through an edge meets both its triangles.
    const faces = hits.filter(
      (share, at) => at === 0 || (share - hits[at - 1]) * length(way) > ROUNDING,
    ).length;
    return distance < 0 === (faces % 2 === 0) ? -1 : 1;
  }
}

/** Whether a leaf's corners are the distances to a nearly flat face. Those rise by its side across it, and have no twist. */
function isSmooth(corners: Float32Array, at: number, side: number): boolean {
  // Along the four diagonals, the differences give the slope, and the sums agree.
  const first = corners[at + 7] - corners[at];
  const alongX = corners[at + 1] - corners[at + 6];
  const alongY = corners[at + 2] - corners[at + 5];
  const alongZ = corners[at + 4] - corners[at + 3];
  const slope = norm(
    first + alongX - alongY - alongZ,
    first - alongX + alongY - alongZ,
    first - alongX - alongY + alongZ,
  );
  const sum = corners[at + 7] + corners[at];
  const twist = Math.max(
    Math.abs(corners[at + 1] + corners[at + 6] - sum),
    Math.abs(corners[at + 2] + corners[at + 5] - sum),
    Math.abs(corners[at + 4] + corners[at + 3] - sum),
  );
  return Math.abs(slope - 4 * side) < 4 * side * SLOPE_TOLERANCE && twist < side * TWIST_TOLERANCE;
}

const exactSamplerOf = memoize((octree: Octree): Sampler => {
  const { words, size } = octree;
  const [left, low, near] = octree.origin;
  const distances = new Float32Array(words.buffer, words.byteOffset, words.length);
  const [leaf, mesh] = [
    new LeafFinder(octree),
    new MeshSampler(octree, octree.surface!, distances),
  ];
  const beyondRoot = octreeSampler(octree);
  const inverse = 1 / size;
  return (worldX, worldY, worldZ) => {
    const x = (worldX - left) * inverse;
    const y = (worldY - low) * inverse;
    const z = (worldZ - near) * inverse;
    if (!(x >= 0 && x <= 1 && y >= 0 && y <= 1 && z >= 0 && z <= 1))
      return beyondRoot(worldX, worldY, worldZ);
    leaf.find(x, y, z);
    const value = trilinear(distances, leaf.first, leaf.within);
    const { side } = leaf;
    const isTrusted = Math.abs(value) > side / 2 || isSmooth(distances, leaf.first, side);
    return size * (isTrusted ? value : mesh.distanceAt(x, y, z));
  };
});

/** The same field, but that on the CPU its octrees ask their meshes, where they have kept them. */
export function withExactOctrees(whole: Field): Field {
  const done = new Map<Field, Field>();
  function exact(field: Field): Field {
    if (done.has(field)) return done.get(field)!;
    const children = field.children.map(exact);
    const isSame = children.every((child, at) => child === field.children[at]);
    const result = field.octree?.surface
      ? { ...field, exactSampler: exactSamplerOf(field.octree) }
      : isSame
        ? field
        : { ...field, children };
    return done.set(field, result).get(field)!;
  }
  return exact(whole);
}
