import { MIDPOINTS, type Tree } from './tree';

/**
 * Makes the field continuous. A corner that lies on the face or edge of a larger leaf takes the
 * value that this leaf interpolates there; otherwise the two sides would disagree, and crack.
 */
export function stitch(tree: Tree): void {
  const { coordinates, distances, samples } = tree;
  const side = 1 << tree.levels;
  const splitNeighbors = new Uint8Array(tree.cornerCount);

  /** How many cells of one level meet at a midpoint: fewer on the root's own faces. */
  function neighborsAt(corner: number, halvedAxes: number): number {
    let count = 8 >> halvedAxes;
    for (let at = 3 * corner; at < 3 * corner + 3; at++) {
      if (coordinates[at] === 0 || coordinates[at] === side) count >>= 1;
    }
    return count;
  }

  function countSplit(first: number): void {
    for (let index = 0; index < MIDPOINTS.length; index++)
      splitNeighbors[samples[first + MIDPOINTS[index].sample]]++;
  }

  function interpolateHanging(first: number): void {
    for (let index = 0; index < MIDPOINTS.length; index++) {
      const { sample, from, to, halvedAxes } = MIDPOINTS[index];
      const corner = samples[first + sample];
      const count = splitNeighbors[corner];
      if (count < 8 >> halvedAxes && count < neighborsAt(corner, halvedAxes))
        distances[corner] = (distances[samples[first + from]] + distances[samples[first + to]]) / 2;
    }
  }

  for (let level = 0; level < tree.levels; level++) {
    for (const visit of [countSplit, interpolateHanging]) {
      for (let cell = tree.levelStarts[level]; cell < tree.levelStarts[level + 1]; cell++) {
        if (!tree.isLeaf(cell)) visit(tree.samplesOf(cell));
      }
    }
  }
}
