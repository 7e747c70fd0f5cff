/** The first steps of all measuring: a field's surface, the distances from it, and what was too thin to find. */
import { formatVector } from '$lib/core/describe';
import {
  add,
  growBox,
  isEmpty,
  isFiniteBox,
  length,
  scale,
  subtract,
  vectorAt,
  type Vector,
} from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { formatNumber } from '$lib/core/words';
import { meshBounds, type Mesh } from '$lib/mesh/mesh';
import { boundsOf } from '../bounds';
import { fieldToMesh, NoSurface } from '../contour/to-mesh';
import type { Field, PointsSampler } from '../field';
import { pointsIn } from '../formula/survey';
import { pointsSamplerIn } from '../prune/sampling';
import type { Focus } from './distances.task';
import { cellFor, measure, nearestTo, type Measured } from './measure';

export interface Survey extends Measured {
  readonly surface: Mesh;
  /** The larger of the surface's cell and the grid's. */
  readonly cellSize: number;
  /** The field comes to zero deep inside, as where parts meet face to face. */
  readonly hasSeams: boolean;
  /** A warning, if any were too thin to find. */
  readonly missedParts: readonly string[];
  readonly missedGaps: readonly string[];
  /** Of the field that was surveyed. */
  readonly samplePoints: PointsSampler;
}

/** The progress of a stage that takes the whole from `start` to `end`. */
export const during =
  (progress: Progress, start: number, end: number, name?: string) =>
  (fraction: number, stage = ''): void =>
    progress(start + (end - start) * fraction, name ?? stage);

const PROBE_COUNT = 8000;
/** In cells. The field must change sign within this of a place for that to be on its surface, which a seam is not. */
const CROSSING = 0.01;
/** In cells. Parts that overlap by less than this leave a seam too. */
const SEAM_DEPTH = 0.25;
/** The very tip of a cone is always missed, so it takes this many cells to make a part. */
const FEWEST_CELLS = 6;

/** Places on the field's surface, each with its normal, found by Newton's method from random points. */
function probeSurface(field: Field, sample: PointsSampler, cell: number): [Vector, Vector][] {
  const points = Float64Array.from(pointsIn(growBox(boundsOf(field), cell), PROBE_COUNT).flat());
  const [values, gradients] = [new Float64Array(PROBE_COUNT), new Float64Array(points.length)];
  for (let round = 0; round < 3; round++) {
    sample(points, PROBE_COUNT, values, gradients);
    values.forEach((value, at) => {
      const step = value / length(vectorAt(gradients, 3 * at)) ** 2;
      for (let each = 3 * at; Number.isFinite(step) && each < 3 * at + 3; each++)
        points[each] -= step * gradients[each];
    });
  }
  return Array.from(values, (_, at) => {
    const gradient = vectorAt(gradients, 3 * at);
    return [vectorAt(points, 3 * at), scale(gradient, 1 / (length(gradient) || 1))];
  });
}

interface Stray {
  readonly point: Vector;
  readonly kind: 'part' | 'gap' | 'seam';
}

/** Places more than a cell from the mesh at which the field is zero, one for each cell. */
function findStrays(
  field: Field,
  sample: PointsSampler,
  measured: Measured,
  cell: number,
): Stray[] {
  const probes = probeSurface(field, sample, cell);
  const nearest = nearestTo(
    measured,
    probes.map(([point]) => point),
  );
  const values = new Float64Array(4);
  const byCell = new Map<string, Stray>();
  probes.forEach(([point, normal], at) => {
    if (length(subtract(point, nearest[at].point)) < cell) return;
    const along = [-CROSSING, CROSSING, -1, 1].map((step) =>
      add(point, scale(normal, step * cell)),
    );
    sample(Float64Array.from(along.flat()), 4, values);
    const [behind, ahead, farBehind, farAhead] = values;
    if (!(behind < 0 && ahead > -SEAM_DEPTH * cell)) return;
    const kind = ahead <= 0 ? 'seam' : farBehind + farAhead > 0 ? 'part' : 'gap';
    byCell.set(point.map((value) => Math.floor(value / cell)).join(), { point, kind });
  });
  return [...byCell.values()];
}

function describeMissed(strays: readonly Stray[], kind: Stray['kind'], cell: number): string[] {
  const missed = strays.filter((stray) => stray.kind === kind);
  if (missed.length < FEWEST_CELLS) return [];
  const [size, place] = [formatNumber(cell, 2), formatVector(missed[0].point, ', ', 3)];
  return [
    kind === 'part'
      ? `Parts thinner than a cell of ${size} were missed, as at ${place}. Raise Resolution.`
      : `Gaps narrower than a cell of ${size} count as closed, as at ${place}. Raise Resolution.`,
  ];
}

/** The grid extends `reach` beyond the surface, and has `resolution` cells along its longest side. */
export async function survey(
  field: Field,
  resolution: number,
  focus: Focus,
  progress: Progress,
  reach = Math.max(focus.high, 0),
): Promise<Survey> {
  const bounds = boundsOf(field);
  if (!isEmpty(bounds) && !isFiniteBox(bounds))
    throw new NoSurface('The field is endless. Intersect it with a box first.');
  const found = await fieldToMesh(field, resolution, during(progress, 0, 0.3), { isRough: true });
  const surface = found.mesh;
  const cell = Math.max(cellFor(meshBounds(surface), reach, resolution), found.cellSize / 2);
  const report = during(progress, 0.3, 1, 'Measuring distances');
  const measured = await measure(surface, cell, focus, report, reach);
  const samplePoints = pointsSamplerIn(field, growBox(bounds, reach), 8 * PROBE_COUNT);
  const strays = findStrays(field, samplePoints, measured, found.cellSize);
  return {
    ...{ ...measured, surface, samplePoints },
    cellSize: Math.max(cell, found.cellSize),
    hasSeams: strays.some(({ kind }) => kind === 'seam'),
    missedParts: describeMissed(strays, 'part', found.cellSize),
    missedGaps: describeMissed(strays, 'gap', found.cellSize),
  };
}
