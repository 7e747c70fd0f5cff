/** Finds the triangles near a box while the mesh changes. Its BVH's boxes grow, and it is built anew as the mesh shrinks. */
import { buildBvh } from '../bvh/build';
import { COUNT, FIRST, MAX, MAX_DEPTH, MIN, NODE_WORDS, type Bvh } from '../bvh/bvh';
import type { List } from './list';
import type { CollapsingSurface } from './surface';

/** A box is its three least coordinates and its three greatest. */
export const BOX_WORDS = 6;
const REBUILT_AT = 0.5;

export function writeBox(
  positions: Float64Array,
  a: number,
  b: number,
  c: number,
  margin: number,
  boxes: Float32Array,
  at: number,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const first = positions[3 * a + axis];
    const second = positions[3 * b + axis];
    const third = positions[3 * c + axis];
    boxes[at + axis] = Math.min(first, second, third) - margin;
    boxes[at + 3 + axis] = Math.max(first, second, third) + margin;
  }
}

/** Without branches, which would be mispredicted. */
export const boxesMeet = (
  one: Float32Array,
  at: number,
  other: Float32Array,
  from: number,
): boolean =>
  (+(one[at] <= other[from + 3]) &
    +(one[at + 1] <= other[from + 4]) &
    +(one[at + 2] <= other[from + 5]) &
    +(other[from] <= one[at + 3]) &
    +(other[from + 1] <= one[at + 4]) &
    +(other[from + 2] <= one[at + 5])) ===
  1;

export class MovingBoxes {
  /** Of each triangle. */
  readonly boxes: Float32Array;
  readonly #surface: CollapsingSurface;
  readonly #leaves: Int32Array;
  readonly #pending = new Int32Array(MAX_DEPTH + 1);
  #bvh: Bvh;

  constructor(surface: CollapsingSurface) {
    this.#surface = surface;
    this.boxes = new Float32Array(BOX_WORDS * surface.count);
    this.#leaves = new Int32Array(surface.count);
    for (let triangle = 0; triangle < surface.count; triangle++) this.#writeBox(triangle);
    this.#bvh = this.#build();
  }

  #writeBox(triangle: number): void {
    const { positions, indices } = this.#surface;
    const first = 3 * triangle;
    writeBox(
      positions,
      indices[first],
      indices[first + 1],
      indices[first + 2],
      0,
      this.boxes,
      BOX_WORDS * triangle,
    );
  }

  #build(): Bvh {
    const { triangles, mesh } = this.#surface.remainder();
    const bvh = buildBvh(new Float32Array(mesh.positions), mesh.indices);
    const order = bvh.order.map((triangle) => triangles[triangle]);
    for (let node = 0; node < bvh.parents.length; node++) {
      const first = bvh.links[NODE_WORDS * node + FIRST];
      const end = first + bvh.links[NODE_WORDS * node + COUNT];
      for (let at = first; at < end; at++) this.#leaves[order[at]] = node;
    }
    return { ...bvh, order };
  }

  /** Call it after a triangle has changed. */
  update(triangle: number): void {
    this.#writeBox(triangle);
    const { nodes, parents } = this.#bvh;
    const { boxes } = this;
    for (let axis = 0; axis < 3; axis++) {
      const low = boxes[BOX_WORDS * triangle + axis];
      const high = boxes[BOX_WORDS * triangle + 3 + axis];
      const leaf = this.#leaves[triangle];
      for (let node = leaf; nodes[NODE_WORDS * node + MIN + axis] > low; node = parents[node])
        nodes[NODE_WORDS * node + MIN + axis] = low;
      for (let node = leaf; nodes[NODE_WORDS * node + MAX + axis] < high; node = parents[node])
        nodes[NODE_WORDS * node + MAX + axis] = high;
    }
  }

  findNear(box: Float32Array, found: List): void {
    if (this.#surface.count < REBUILT_AT * this.#bvh.order.length) this.#bvh = this.#build();
    const { nodes, links, order } = this.#bvh;
    const { isGone } = this.#surface;
    const pending = this.#pending;
    found.length = 0;
    pending[0] = 0;
    for (let waiting = 1; waiting > 0;) {
      const node = NODE_WORDS * pending[--waiting];
      const misses =
        +(nodes[node + MIN] > box[3]) |
        +(nodes[node + MIN + 1] > box[4]) |
        +(nodes[node + MIN + 2] > box[5]) |
        +(nodes[node + MAX] < box[0]) |
        +(nodes[node + MAX + 1] < box[1]) |
        +(nodes[node + MAX + 2] < box[2]);
      if (misses) continue;
      const first = links[node + FIRST];
      const count = links[node + COUNT];
      if (count === 0) {
        pending[waiting++] = first;
        pending[waiting++] = first + 1;
      }
      for (let at = first; at < first + count; at++)
        if (!isGone[order[at]] && boxesMeet(box, 0, this.boxes, BOX_WORDS * order[at]))
          found.push(order[at]);
    }
  }
}
