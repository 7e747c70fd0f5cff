/** A field at any number of points. */
import { joinArrays } from '$lib/core/arrays';
import { longestSide, pointBounds, type Box } from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { shareOut } from '$lib/core/tasks';
import type { Field } from '../field';
import { FEW_SHAPES } from '../prune/sampling';
import pointsTask from './points.task';

const POINTS_A_SHARE = 8192;
/** Points are sorted into cubes, 2 to this power along the longest side. */
const SORTING_LEVELS = 6;

/** Its bits are those of the cube's three coordinates in turn, so near cubes have near codes. */
function mortonCodes(points: Float64Array, box: Box): Int32Array {
  const cubesPerUnit = (2 ** SORTING_LEVELS - 0.5) / (longestSide(box) || 1);
  const spread = Int32Array.from({ length: 2 ** SORTING_LEVELS }, (_, cube) =>
    Number.parseInt(cube.toString(2), 8),
  );
  const codes = new Int32Array(points.length / 3);
  for (let at = 0; at < points.length; at++)
    codes[(at / 3) | 0] |= spread[((points[at] - box.min[at % 3]) * cubesPerUnit) | 0] << (at % 3);
  return codes;
}

/** Each point's place in an order that keeps neighbours together, as they share a pruned list. */
function placesInOrder(points: Float64Array, box: Box): Int32Array {
  const codes = mortonCodes(points, box);
  const starts = new Int32Array(8 ** SORTING_LEVELS + 1);
  for (let at = 0; at < codes.length; at++) starts[codes[at] + 1]++;
  for (let code = 1; code < starts.length; code++) starts[code] += starts[code - 1];
  return codes.map((code) => starts[code]++);
}

async function inShares(
  field: Field,
  points: Float64Array,
  box: Box,
  progress: Progress,
): Promise<Float64Array> {
  const count = points.length / 3;
  const shares = Array.from({ length: Math.ceil(count / POINTS_A_SHARE) }, (_, share) =>
    points.slice(3 * POINTS_A_SHARE * share, 3 * POINTS_A_SHARE * (share + 1)),
  );
  const setup = { field, box, count };
  return joinArrays(
    await shareOut(pointsTask, setup, shares, (done) => progress(done, 'Measuring')),
  );
}

/** The points have their x, y and z in turn, and those must be finite. */
export async function distancesAt(
  field: Field,
  points: Float64Array,
  progress: Progress,
  device?: GPUDevice,
): Promise<Float64Array> {
  if (points.length === 0) return points;
  if (device) {
    const { pointsOnGpu } = await import('./kernel');
    return Float64Array.from(await pointsOnGpu(device, field, points, progress));
  }
  const box = pointBounds(points);
  if (field.shapeCount <= FEW_SHAPES) return inShares(field, points, box, progress);
  const [places, sorted] = [placesInOrder(points, box), new Float64Array(points.length)];
  for (let at = 0; at < points.length; at++)
    sorted[3 * places[(at / 3) | 0] + (at % 3)] = points[at];
  const distances = await inShares(field, sorted, box, progress);
  return distances.map((_, point) => distances[places[point]]);
}
