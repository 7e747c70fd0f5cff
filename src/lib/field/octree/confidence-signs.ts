/** The paper's inside/outside partition: confidence spreads from an outer corner, surest first. */
import { MinHeap } from '$lib/core/heap';
import type { Bvh } from '$lib/mesh/bvh/bvh';
import { crossesDiagonal } from '$lib/mesh/bvh/triangle-tests';
import { countNearBox } from '$lib/mesh/bvh/visit-box';
import type { Tree } from './tree';

/** Within a leaf, a corner's neighbours are along the three axes and across the diagonal. */
const NEIGHBOR_BITS = [1, 2, 4, 7];

/** Counting crossings can go wrong at an edge or a hole, so it is trusted a little less. */
const PARITY_WEIGHT = 0.99;

/** For each corner, its uses by leaves, as linked lists. A use is 8 × the cell + which of its corners it is. */
function linkUses(tree: Tree): { firstUse: Int32Array; nextUse: Int32Array } {
  const firstUse = new Int32Array(tree.cornerCount).fill(-1);
  const nextUse = new Int32Array(8 * tree.cellCount);
  for (let use = 0; use < nextUse.length; use++) {
    if (!tree.isLeaf(use >> 3)) continue;
    const corner = tree.cornerOf(use >> 3, use & 7);
    nextUse[use] = firstUse[corner];
    firstUse[corner] = use;
  }
  return { firstUse, nextUse };
}

const segment = new Float64Array(6);

/**
 * 1 if two corners are certainly on the same side. Otherwise its sign is the parity of the
 * crossings between them.
 */
function agreement(tree: Tree, bvh: Bvh, a: number, b: number): number {
  const scale = 2 ** -(tree.levels + 1);
  for (let axis = 0; axis < 3; axis++) {
    const [from, to] = [tree.coordinates[3 * a + axis], tree.coordinates[3 * b + axis]];
    segment[axis] = (from + to) * scale;
    segment[3 + axis] = (to - from) * scale;
  }
  const apart = 2 * Math.sqrt(segment[3] ** 2 + segment[4] ** 2 + segment[5] ** 2);
  // Across a face the two distances add up to exactly the gap, give or take rounding.
  if (tree.distances[a] + tree.distances[b] > apart + 1e-6) return 1;
  return countNearBox(bvh, segment, crossesDiagonal) % 2 === 0 ? PARITY_WEIGHT : -PARITY_WEIGHT;
}

/** Gives signs and confidences to a tree whose distances have none yet. */
export function propagateConfidence(
  tree: Tree,
  bvh: Bvh,
  report: (fraction: number) => void,
): void {
  const { firstUse, nextUse } = linkUses(tree);
  const sums = new Float32Array(tree.cornerCount);
  const votes = new Uint8Array(tree.cornerCount);
  const lastVoter = new Int32Array(tree.cornerCount).fill(-1);
  const processed = new Uint8Array(tree.cornerCount);
  const confidenceOf = (corner: number): number => sums[corner] / votes[corner];
  const queue = new MinHeap();
  sums[0] = votes[0] = 1;
  queue.push(0, -1);

  for (let done = 0; queue.size > 0;) {
    const key = queue.topKey;
    const corner = queue.pop();
    if (processed[corner] || key !== -Math.abs(confidenceOf(corner))) continue;
    processed[corner] = 1;
    tree.confidences[corner] = confidenceOf(corner);
    if (++done % 16384 === 0) report(done / tree.cornerCount);
    for (let use = firstUse[corner]; use >= 0; use = nextUse[use]) {
      for (const bits of NEIGHBOR_BITS) {
        const neighbor = tree.cornerOf(use >> 3, (use & 7) ^ bits);
        if (processed[neighbor] || lastVoter[neighbor] === corner) continue;
        lastVoter[neighbor] = corner;
        sums[neighbor] += tree.confidences[corner] * agreement(tree, bvh, corner, neighbor);
        votes[neighbor]++;
        queue.push(neighbor, -Math.abs(confidenceOf(neighbor)));
      }
    }
  }
  for (let corner = 0; corner < tree.cornerCount; corner++)
    tree.classify(corner, tree.confidences[corner]);
}
