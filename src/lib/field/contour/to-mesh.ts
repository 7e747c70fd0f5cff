/** Field to mesh: lays a lattice over the field, and shares its chunks out to be contoured. */
import {
  add,
  boxCenter,
  boxSize,
  growBox,
  isEmpty,
  isFiniteBox,
  longestSide,
  ORIGIN,
  scale,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { shareOut } from '$lib/core/tasks';
import { formatCount } from '$lib/core/words';
import type { Mesh } from '$lib/mesh/mesh';
import { clearanceFor } from '$lib/mesh/soundness/soundness';
import { boundsOf, extentOf } from '../bounds';
import type { Field } from '../field';
import { box } from '../kinds/box';
import { combine, intersectionKind } from '../kinds/combine';
import { transform } from '../kinds/transform';
import { plainColorOf } from '../surface';
import { chunksOf, MOST_LEVELS, type Chunk } from './chunks';
import { oneColor } from './colors';
import { placeInWorld } from './contour';
import contouring, { type Contouring } from './contouring.task';
import type { ChunkPiece } from './piece';
import { planRefinement } from './refinement';
import type { ThinSpot } from './thin-spots';
import { untangle } from './untangle';
import { weld } from './weld';

export interface Contoured {
  readonly mesh: Mesh;
  readonly cellSize: number;
  /** That of the smallest cells, in thin walls. */
  readonly finestCellSize: number;
  /** The walls and gaps that were too thin to keep, in the field's own lengths. */
  readonly tooThin: readonly ThinSpot[];
  /** The walls that an octree was too coarse for, whether kept or not. */
  readonly blurred: readonly ThinSpot[];
  /** Where triangles still cross. */
  readonly tangles: readonly Vector[];
  /** The field was endless, and was cut to a box round its other shapes. */
  readonly isCropped: boolean;
}

/** The field has no surface that a mesh could hold. */
export class NoSurface extends Error {}

export interface MeshingOptions {
  /** The most times that a cell is halved for a thin wall. */
  readonly levels?: number;
  /** Only the shape matters: it gets no colours, thin walls may be lost unsaid, and triangles may cross. */
  readonly isRough?: boolean;
}

/** These take about 1.5 GB on their way. */
const MOST_TRIANGLES = 16e6;
const MOST_FOR_THIN_WALLS = 4e6;

/** In cells. The odd fractions keep lattice points off flat faces and planes of symmetry. */
const MARGIN: Vector = [1.372, 1.419, 1.457];

function cropped(field: Field): Field {
  const extent = extentOf(field);
  if (isEmpty(extent)) throw new Error('The field is endless. Intersect it with a box first.');
  const region = growBox(extent, 0.15 * longestSide(extent));
  const limit = transform(box(boxSize(region)), boxCenter(region), ORIGIN);
  return combine(intersectionKind, [field, limit], { width: 0, keepMaterial: true });
}

/** Stops as soon as the pieces have too many triangles, before they take all the memory. */
function contourAll(
  job: Contouring,
  chunks: readonly Chunk[],
  report: (fraction: number) => void,
): Promise<ChunkPiece[]> {
  let triangles = 0;
  return shareOut(contouring, job, chunks, report, ({ marks }) => {
    triangles += marks.length;
    if (triangles > MOST_TRIANGLES)
      throw new Error(
        `That makes more than ${formatCount(MOST_TRIANGLES)} triangles, which is the limit. Lower Resolution.`,
      );
  });
}

/** `resolution` is the number of cells along the field's longest side. */
export async function fieldToMesh(
  whole: Field,
  resolution: number,
  progress: Progress,
  { levels = MOST_LEVELS, isRough = false }: MeshingOptions = {},
): Promise<Contoured> {
  const isCropped = !isEmpty(boundsOf(whole)) && !isFiniteBox(boundsOf(whole));
  const field = isCropped ? cropped(whole) : whole;
  const bounds = boundsOf(field);
  if (!isFiniteBox(bounds) || longestSide(bounds) === 0)
    throw new NoSurface('The field is empty: no point is inside it.');
  const cellSize = longestSide(bounds) / resolution;
  const origin = vectorOf((axis) => bounds.min[axis] - MARGIN[axis] * cellSize);
  const counts = vectorOf((axis) => Math.ceil(boxSize(bounds)[axis] / cellSize + 2 * MARGIN[axis]));
  const toWorld = (point: Vector): Vector => add(origin, scale(point, cellSize));

  const plainColor = plainColorOf(field);
  const job = {
    field,
    origin,
    cellSize,
    counts,
    isColored: !isRough && !plainColor,
    seeksThinSpots: !isRough,
  };
  const pieces = await contourAll(job, chunksOf(counts), (done) =>
    progress(0.7 * done, 'Finding the surface'),
  );
  const spots = pieces.flatMap(({ thinSpots }) => thinSpots);
  const refinement = planRefinement(spots, levels, MOST_FOR_THIN_WALLS);
  const tiles = [...refinement.tiles].sort(([one], [other]) => one - other);
  const refined = await contourAll(
    job,
    tiles.map(([, tile]) => tile),
    (done) => progress(0.7 + 0.2 * done, 'Refining thin walls'),
  );
  const surface = weld(
    pieces.splice(0),
    new Map(refined.splice(0).map((piece, at) => [tiles[at][0], piece])),
  );
  if (surface.indices.length === 0) {
    throw new NoSurface(
      refinement.unresolved.length > 0
        ? 'No surface was found: the field is too thin for these cells. Raise Resolution.'
        : 'No surface was found: the field is empty, or far thinner than a cell.',
    );
  }
  const tangles = isRough
    ? []
    : untangle(surface, clearanceFor(bounds) / cellSize, (done) =>
        progress(0.9 + 0.1 * done, 'Untangling'),
      );
  const inWorld = (spot: ThinSpot): ThinSpot => ({
    ...spot,
    point: toWorld(spot.point),
    thickness: spot.thickness * cellSize,
    blur: spot.blur * cellSize,
  });
  const mesh = placeInWorld(surface, origin, cellSize);
  return {
    mesh:
      plainColor && !isRough
        ? { ...mesh, colors: oneColor(plainColor, mesh.positions.length / 3) }
        : mesh,
    cellSize,
    finestCellSize: cellSize / 2 ** refinement.levels,
    tooThin: refinement.unresolved.filter(({ blur }) => blur === 0).map(inWorld),
    blurred: spots.filter(({ blur, isGap }) => blur > 0 && !isGap).map(inWorld),
    tangles: tangles.map(toWorld),
    isCropped,
  };
}
