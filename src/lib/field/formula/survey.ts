/** Measures by sampling how far a tracer can trust a formula. Meshing relies on none of this. */
import {
  boxSize,
  clamp,
  growBox,
  isEmpty,
  isFiniteBox,
  ENDLESS_BOX,
  length,
  longestSide,
  mix,
  normalize,
  vectorOf,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import { seededRandom } from '$lib/core/random';
import type { Sampler } from '../field';
import { gradientAt } from '../sampler';

/** The same points for the same box. */
export function pointsIn({ min, max }: Box, count: number): Vector[] {
  const random = seededRandom(1);
  return Array.from({ length: count }, () =>
    vectorOf((axis) => mix(min[axis], max[axis], random())),
  );
}

/** The box, with its endless sides cut `reach` from the origin, or from its nearest side. */
export function windowOf({ min, max }: Box, reach: number): Box {
  const middle = vectorOf((axis) => clamp(0, min[axis], max[axis]));
  return {
    min: vectorOf((axis) => (Number.isFinite(min[axis]) ? min[axis] : middle[axis] - reach)),
    max: vectorOf((axis) => (Number.isFinite(max[axis]) ? max[axis] : middle[axis] + reach)),
  };
}

const REACHES = [2, 20, 200, 2000];

/** Where to look: round a finite solid, or else in the smallest window that shows a fair share of each side. */
export function regionOf(value: Sampler, solid: Box): Box {
  if (isFiniteBox(solid)) return growBox(solid, 0.15 * longestSide(solid));
  const windows = REACHES.map((reach) =>
    windowOf(isEmpty(solid) ? ENDLESS_BOX : growBox(solid, reach / 4), reach),
  );
  const isMixed = (window: Box): boolean => {
    const inside = pointsIn(window, 200).filter((point) => value(...point) < 0).length;
    return inside >= 4 && inside <= 196;
  };
  return windows.find(isMixed) ?? windows[0];
}

/** How far an estimate of the distance may overshoot. A formula's Lipschitz bound must be above this. */
export const OVERSHOOT = 1.2;
const STEPS = 12;
/** A ray must get across the region within the tracer's count of steps. */
const SHORTEST_REACH = 1 / 150;

/** How far it is to the first change of sign along a ray, if that comes within `limit`. */
function firstCrossing(
  value: Sampler,
  [x, y, z]: Vector,
  [u, v, w]: Vector,
  limit: number,
): number {
  const isInside = value(x, y, z) < 0;
  const hasCrossed = (t: number): boolean =>
    value(x + t * u, y + t * v, z + t * w) < 0 !== isInside;
  for (let step = 1; step <= STEPS; step++) {
    let [near, far] = [(limit * (step - 1)) / STEPS, (limit * step) / STEPS];
    if (!hasCrossed(far)) continue;
    for (let round = 0; round < 5; round++) {
      const middle = (near + far) / 2;
      if (hasCrossed(middle)) far = middle;
      else near = middle;
    }
    return far;
  }
  return Infinity;
}

export interface Trust {
  /** The value is a distance as it stands. */
  readonly isDistance: boolean;
  /** The most that an estimate of the distance may come to, inside and outside. */
  readonly reaches: readonly number[];
}

/** `estimate` is the value over its steepness: the distance to the surface, were the slope to stay the same. */
export function surveyTrust(value: Sampler, estimate: Sampler, region: Box, count: number): Trust {
  const diagonal = length(boxSize(region));
  const random = seededRandom(2);
  const steepnessAt = (point: Vector): number => value(...point) / estimate(...point) || 0;
  const points = pointsIn(region, count);
  const reaches = [diagonal, diagonal];
  let overshoots = false;
  for (const point of points) {
    const [here, guess] = [value(...point), Math.abs(estimate(...point))];
    const uphill = gradientAt(value, point, 1e-6 * diagonal);
    const toward = normalize(vectorOf((axis) => -Math.sign(here) * uphill[axis]));
    const anyWay = normalize(vectorOf(() => random() - 0.5));
    const limit = Math.min(guess, diagonal) / OVERSHOOT;
    const safe =
      OVERSHOOT *
      Math.min(...[toward, anyWay].map((way) => firstCrossing(value, point, way, limit)));
    overshoots ||= safe < Math.abs(here);
    const side = Number(here >= 0);
    if (safe < guess)
      reaches[side] = Math.min(reaches[side], 1 / Math.sqrt(1 / safe ** 2 - 1 / guess ** 2));
  }
  const slopes = points.map(steepnessAt);
  const farSlopes = pointsIn(growBox(region, 100 * diagonal), count / 8).map(steepnessAt);
  const isDistance =
    !overshoots &&
    [...slopes, ...farSlopes].every((slope) => slope < 1.001) &&
    slopes.filter((slope) => slope > 0.95).length > count / 2;
  return {
    isDistance,
    reaches: reaches.map((reach) => Math.max(reach, SHORTEST_REACH * diagonal)),
  };
}
