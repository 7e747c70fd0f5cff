/** Field to mesh: lays a lattice over the field, prunes it block by block, and contours it. */
import { withCapacity } from '$lib/core/arrays';
import {
  boxCenter,
  boxSize,
  growBox,
  isEmpty,
  isFiniteBox,
  longestSide,
  ORIGIN,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { runToEnd } from '$lib/core/slices';
import type { Mesh } from '$lib/mesh/mesh';
import { boundsOf, extentOf } from '../bounds';
import type { Field } from '../field';
import { box } from '../kinds/box';
import { combine, intersectionKind } from '../kinds/combine';
import { transform } from '../kinds/transform';
import { pruneOnGrid, type PrunedField } from '../prune/sampling';
import { vertexColors } from './colors';
import { contour } from './contour';
import { BLOCK_SIDE, type ContourLattice } from './lattice';

export interface Contoured {
  readonly mesh: Mesh;
  readonly cellSize: number;
  /** The field was endless, and was cut to a box round its other shapes. */
  readonly isCropped: boolean;
}

/** In cells. The odd fractions keep lattice points off flat faces and planes of symmetry. */
const MARGIN: Vector = [1.372, 1.419, 1.457];
/** The field must be exact within this many cells of the surface, where vertices are placed. */
const BAND_CELLS = 1;

/** The pruning's cells must be the lattice's blocks. */
function latticeOver(
  pruned: PrunedField,
  origin: Vector,
  cellSize: number,
  counts: Vector,
): ContourLattice {
  const [left, low, near] = origin;
  let world = new Float64Array(0);
  return {
    counts,
    signOfBlock: pruned.signOfCell,
    sample: (x, y, z) =>
      pruned.sample(left + cellSize * x, low + cellSize * y, near + cellSize * z) / cellSize,
    samplePoints(points, count, distances, gradients) {
      const moved = (world = withCapacity(world, 3 * count));
      for (let at = 0; at < 3 * count; at += 3) {
        moved[at] = left + cellSize * points[at];
        moved[at + 1] = low + cellSize * points[at + 1];
        moved[at + 2] = near + cellSize * points[at + 2];
      }
      pruned.samplePoints(moved, count, distances, gradients);
      for (let at = 0, inverse = 1 / cellSize; at < count; at++) distances[at] *= inverse;
    },
  };
}

function cropped(field: Field): Field {
  const extent = extentOf(field);
  if (isEmpty(extent)) throw new Error('The field is endless. Intersect it with a box first.');
  const region = growBox(extent, 0.15 * longestSide(extent));
  const limit = transform(box(boxSize(region)), boxCenter(region), ORIGIN);
  return combine(intersectionKind, [field, limit], { width: 0, keepMaterial: true });
}

/** `resolution` is the number of cells along the field's longest side. */
export function fieldToMesh(
  whole: Field,
  resolution: number,
  progress: Progress,
  isColored = true,
): Contoured {
  const isCropped = !isEmpty(boundsOf(whole)) && !isFiniteBox(boundsOf(whole));
  const field = isCropped ? cropped(whole) : whole;
  const bounds = boundsOf(field);
  if (!isFiniteBox(bounds) || longestSide(bounds) === 0)
    throw new Error('The field is empty: no point is inside it.');
  const cellSize = longestSide(bounds) / resolution;
  const origin = vectorOf((axis) => bounds.min[axis] - MARGIN[axis] * cellSize);
  const counts = vectorOf((axis) => Math.ceil(boxSize(bounds)[axis] / cellSize + 2 * MARGIN[axis]));

  progress(0, 'Pruning');
  const blocks = {
    origin: vectorOf((axis) => origin[axis] - cellSize / 2),
    cellSize: BLOCK_SIDE * cellSize,
    counts: vectorOf((axis) => Math.ceil((counts[axis] + 1) / BLOCK_SIDE)),
  };
  const pruned = runToEnd(pruneOnGrid(field, blocks, BAND_CELLS * cellSize));
  const lattice = latticeOver(pruned, origin, cellSize, counts);
  const { positions, indices } = contour(lattice, origin, cellSize, (done, stage) =>
    progress(0.2 + 0.7 * done, stage),
  );
  if (indices.length === 0) {
    throw new Error(
      'No surface was found: the field is empty, or thinner than a cell. Try a higher Resolution.',
    );
  }
  const colors = isColored
    ? vertexColors(field, pruned, positions, cellSize, (done) =>
        progress(0.9 + 0.1 * done, 'Colouring'),
      )
    : undefined;
  return { mesh: { positions, indices, colors }, cellSize, isCropped };
}
