import { allowedError, isGoodEnough, mixesColors, sampledError } from './error';
import { NO_CHILDREN, type Tree } from './tree';

/**
 * Turns each branch of leaves that its own corners describe well enough into a leaf, from the
 * bottom up. A merged cell's error is carried upward, so that merges in a row stay within tolerance.
 */
export function optimize(tree: Tree, tolerance: number): void {
  const carried = new Float32Array(tree.cellCount);
  for (let level = tree.levels - 1; level > 0; level--) {
    for (let cell = tree.levelStarts[level]; cell < tree.levelStarts[level + 1]; cell++) {
      if (tree.isLeaf(cell)) continue;
      let error = 0;
      for (let child = tree.firstChild[cell]; child < tree.firstChild[cell] + 8; child++) {
        error = Math.max(error, tree.isLeaf(child) ? carried[child] : Infinity);
      }
      if (error === Infinity || !isGoodEnough(tree, cell, level, tolerance)) continue;
      const samples = tree.samples.subarray(tree.samplesOf(cell), tree.samplesOf(cell) + 27);
      error += sampledError(tree, samples);
      if (
        error > allowedError(tree, cell, level, tolerance) ||
        mixesColors(tree, cell, level, samples)
      )
        continue;
      tree.firstChild[cell] = NO_CHILDREN;
      carried[cell] = error;
    }
  }
}
