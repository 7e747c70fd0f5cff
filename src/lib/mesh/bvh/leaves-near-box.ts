import { COUNT, FIRST, MAX, MAX_DEPTH, MIN, NODE_WORDS, TRIANGLE_WORDS, type Bvh } from './bvh';

const pendingNodes = new Int32Array(MAX_DEPTH + 1);

/** It has no branches, which would be mispredicted half the time. */
function overlaps(nodes: Float32Array, node: number, box: Float64Array): number {
  return (
    +(nodes[node + MIN] <= box[0] + box[3]) &
    +(nodes[node + MAX] >= box[0] - box[3]) &
    +(nodes[node + MIN + 1] <= box[1] + box[4]) &
    +(nodes[node + MAX + 1] >= box[1] - box[4]) &
    +(nodes[node + MIN + 2] <= box[2] + box[5]) &
    +(nodes[node + MAX + 2] >= box[2] - box[5])
  );
}

/** Descends once for a box, to answer for many that lie in it. A box is its centre and then its half size. */
export class LeavesNearBox {
  /** What `listTriangles` found, as the offsets of their first words. */
  readonly triangles: Int32Array;
  readonly #bvh: Bvh;
  readonly #leaves: Int32Array;
  #leafCount = 0;

  constructor(bvh: Bvh) {
    this.#bvh = bvh;
    this.triangles = new Int32Array(bvh.order.length);
    this.#leaves = new Int32Array(bvh.order.length);
  }

  gather(box: Float64Array): void {
    const { nodes, links } = this.#bvh;
    let found = 0;
    pendingNodes[0] = 0;
    for (let pending = 1; pending > 0;) {
      const node = pendingNodes[--pending];
      if (links[node + COUNT] > 0) {
        this.#leaves[found++] = node;
        continue;
      }
      const child = NODE_WORDS * links[node + FIRST];
      pendingNodes[pending] = child;
      pending += overlaps(nodes, child, box);
      pendingNodes[pending] = child + NODE_WORDS;
      pending += overlaps(nodes, child + NODE_WORDS, box);
    }
    this.#leafCount = found;
  }

  /** Lists the triangles of the gathered leaves that overlap this box too, and counts them. */
  listTriangles(box: Float64Array): number {
    const { nodes, links } = this.#bvh;
    const { triangles } = this;
    const leaves = this.#leaves;
    let found = 0;
    for (let index = 0; index < this.#leafCount; index++) {
      const leaf = leaves[index];
      if (overlaps(nodes, leaf, box) === 0) continue;
      const first = links[leaf + FIRST];
      const end = first + links[leaf + COUNT];
      for (let triangle = first; triangle < end; triangle++)
        triangles[found++] = TRIANGLE_WORDS * triangle;
    }
    return found;
  }
}
