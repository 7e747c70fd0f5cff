/** Field to mesh: lays a lattice over the field, and shares its chunks out to be contoured. */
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
import { shareOut } from '$lib/core/tasks';
import type { Mesh } from '$lib/mesh/mesh';
import { boundsOf, extentOf } from '../bounds';
import type { Field } from '../field';
import { box } from '../kinds/box';
import { combine, intersectionKind } from '../kinds/combine';
import { transform } from '../kinds/transform';
import { plainColorOf } from '../surface';
import { chunksOf } from './chunks';
import { oneColor } from './colors';
import contouring from './contouring.task';
import { weld } from './piece';

export interface Contoured {
  readonly mesh: Mesh;
  readonly cellSize: number;
  /** The field was endless, and was cut to a box round its other shapes. */
  readonly isCropped: boolean;
}

/** The field has no surface that a mesh could hold. */
export class NoSurface extends Error {}

/** In cells. The odd fractions keep lattice points off flat faces and planes of symmetry. */
const MARGIN: Vector = [1.372, 1.419, 1.457];

function cropped(field: Field): Field {
  const extent = extentOf(field);
  if (isEmpty(extent)) throw new Error('The field is endless. Intersect it with a box first.');
  const region = growBox(extent, 0.15 * longestSide(extent));
  const limit = transform(box(boxSize(region)), boxCenter(region), ORIGIN);
  return combine(intersectionKind, [field, limit], { width: 0, keepMaterial: true });
}

/** `resolution` is the number of cells along the field's longest side. */
export async function fieldToMesh(
  whole: Field,
  resolution: number,
  progress: Progress,
  isColored = true,
): Promise<Contoured> {
  const isCropped = !isEmpty(boundsOf(whole)) && !isFiniteBox(boundsOf(whole));
  const field = isCropped ? cropped(whole) : whole;
  const bounds = boundsOf(field);
  if (!isFiniteBox(bounds) || longestSide(bounds) === 0)
    throw new NoSurface('The field is empty: no point is inside it.');
  const cellSize = longestSide(bounds) / resolution;
  const origin = vectorOf((axis) => bounds.min[axis] - MARGIN[axis] * cellSize);
  const counts = vectorOf((axis) => Math.ceil(boxSize(bounds)[axis] / cellSize + 2 * MARGIN[axis]));

  const plainColor = plainColorOf(field);
  const job = { field, origin, cellSize, counts, isColored: isColored && !plainColor };
  const { positions, indices, colors } = weld(
    await shareOut(contouring, job, chunksOf(counts), (done) =>
      progress(done, 'Finding the surface'),
    ),
  );
  if (indices.length === 0) {
    throw new NoSurface(
      'No surface was found: the field is empty, or thinner than a cell. Try a higher Resolution.',
    );
  }
  const everywhere =
    isColored && plainColor ? oneColor(plainColor, positions.length / 3) : undefined;
  return { mesh: { positions, indices, colors: colors ?? everywhere }, cellSize, isCropped };
}
