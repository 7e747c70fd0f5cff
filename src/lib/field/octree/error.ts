/** Estimates of a cell's interpolation error, and the error that it is allowed. */
import { larger } from '$lib/mesh/bvh/unbranched';
import { MODEL_SHARE } from '$lib/mesh/solid/faces';
import { MIDPOINTS, type Tree } from './tree';

/** The allowed error grows as the root of the distance: elevenfold at a quarter of the model's size. */
const GROWTH_DISTANCE = 0.002 * MODEL_SHARE;
/** Large cells on the surface are held to this share of it, or their facets would show in shading. */
const FACET_SHARE = 0.3;
/** In steps of a colour byte. */
const COLOR_TOLERANCE = 24;

/** `tolerance` is a share of the model's size; the result is in units of the root's. */
export function allowedError(tree: Tree, cell: number, level: number, tolerance: number): number {
  const clearance = tree.clearance(cell);
  const isLargeFacet = clearance === 0 && tree.levels - level > 1;
  return (
    tolerance *
    MODEL_SHARE *
    (isLargeFacet ? FACET_SHARE : Math.sqrt(1 + clearance / GROWTH_DISTANCE))
  );
}

/** The first corners of a cell's four edges along x, then y, then z. */
const EDGE_STARTS = Uint8Array.of(0, 2, 4, 6, 0, 1, 4, 5, 0, 1, 2, 3);

/**
 * Estimates the error from the corners alone. The nearest triangle gives each corner's exact
 * gradient, and along an edge the two tangents meet above the chord: by exactly the error at a
 * crease, wherever it lies, and by twice the error where the field is smooth. There the three axes
 * add up.
 */
function gradientError({ distances, gradients }: Tree, corners: Int32Array, size: number): number {
  let largest = 0;
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    let onAxis = 0;
    for (let edge = 4 * axis; edge < 4 * axis + 4; edge++) {
      const from = corners[EDGE_STARTS[edge]];
      const to = corners[EDGE_STARTS[edge] + (1 << axis)];
      const rise = distances[to] - distances[from];
      const atStart = Math.abs(size * gradients[3 * from + axis] - rise);
      const atEnd = Math.abs(size * gradients[3 * to + axis] - rise);
      // A crease through a corner leaves the edges straight, but still shows in the gradient there.
      const gap = larger((atStart * atEnd) / (atStart + atEnd + 1e-30), (atStart + atEnd) / 8);
      onAxis = larger(onAxis, gap);
    }
    largest = larger(largest, onAxis);
    sum += onAxis;
  }
  return larger(largest, sum / 2);
}

/** Whether the cell is at the surface, and the colours at the given corners are not all alike. */
export function mixesColors(
  tree: Tree,
  cell: number,
  level: number,
  corners: ArrayLike<number>,
): boolean {
  const { colors } = tree;
  if (!colors || tree.clearance(cell) > 1 / (4 << level)) return false;
  for (let index = 1; index < corners.length; index++) {
    for (let shift = 0; shift < 24; shift += 8) {
      const step =
        ((colors[corners[index]] >> shift) & 255) - ((colors[corners[0]] >> shift) & 255);
      if (Math.abs(step) > COLOR_TOLERANCE) return true;
    }
  }
  return false;
}

const ownCorners = new Int32Array(8);

export function isGoodEnough(tree: Tree, cell: number, level: number, tolerance: number): boolean {
  for (let corner = 0; corner < 8; corner++) ownCorners[corner] = tree.cornerOf(cell, corner);
  return (
    gradientError(tree, ownCorners, 1 / (1 << level)) <=
      allowedError(tree, cell, level, tolerance) && !mixesColors(tree, cell, level, ownCorners)
  );
}

const values = new Float64Array(27);

/** The paper's measure: the largest error at the corners of a branch's children. */
export function sampledError(tree: Tree, samples: Int32Array): number {
  for (let sample = 0; sample < 27; sample++) values[sample] = tree.distances[samples[sample]];
  let largest = 0;
  for (const { sample, from, to } of MIDPOINTS) {
    const interpolated = (values[from] + values[to]) / 2;
    largest = larger(largest, Math.abs(values[sample] - interpolated));
    values[sample] = interpolated;
  }
  return largest;
}
