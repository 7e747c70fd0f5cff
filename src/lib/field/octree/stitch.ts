import { MIDPOINTS, type Tree } from './tree';

/**
 * Makes the field continuous. A corner that lies on the face or edge of a larger leaf takes the
 * value that this leaf interpolates there; otherwise the two sides would disagree, and crack.
 */
export function stitch(tree: Tree): void {
  const { coordinates, distances } = tree;
  const side = 2 ** tree.levels;
  const samples = new Int32Array(27);
  const splitNeighbors = new Uint8Array(tree.cornerCount);

  /** How many cells of one level meet at a midpoint: fewer on the root's own faces. */
  function neighborsAt(corner: number, halvedAxes: number): number {
    let count = 8 >> halvedAxes;
    for (let at = 3 * corner; at < 3 * corner + 3; at++) {
      if (coordinates[at] === 0 || coordinates[at] === side) count >>= 1;
    }
    return count;
  }

  for (let level = 0; level < tree.levels; level++) {
    for (const isCounting of [true, false]) {
      for (let cell = tree.levelStarts[level]; cell < tree.levelStarts[level + 1]; cell++) {
        if (tree.isLeaf(cell)) continue;
        tree.readSamples(cell, samples);
        for (const { sample, from, to, halvedAxes } of MIDPOINTS) {
          const corner = samples[sample];
          if (isCounting) splitNeighbors[corner]++;
          else if (splitNeighbors[corner] < neighborsAt(corner, halvedAxes)) {
            distances[corner] = (distances[samples[from]] + distances[samples[to]]) / 2;
          }
        }
      }
    }
  }
}
