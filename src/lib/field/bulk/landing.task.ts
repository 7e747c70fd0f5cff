import { norm } from '$lib/core/geometry';
import { defineTask } from '$lib/core/tasks';
import { memoize } from '$lib/core/memoize';
import { boundsOf } from '../bounds';
import type { Field, PointsSampler } from '../field';
import { pruneForSampling } from '../prune/sampling';

/** Points within `skin` of the surface are moved onto it. With no skin, those inside stay as they are. */
export interface Landing {
  readonly field: Field;
  readonly skin: number;
}

/** A landed point, and the field's gradient there. It is all NaN for one that missed. */
export const LANDED = 6;

const MOST_STEPS = 8;

const samplerFor = memoize(
  ({ field, skin }: Landing) =>
    pruneForSampling(field, boundsOf(field, skin), 2 * skin, 24 ** 3).samplePoints,
);

/** Central differences, which even out what is finer than the step, for the points that `chosen` lists. */
function gradientsAt(
  sample: PointsSampler,
  points: Float64Array,
  chosen: readonly number[],
  step: number,
): Float64Array {
  const arms = new Float64Array(18 * chosen.length);
  for (let arm = 0; 3 * arm < arms.length; arm++) {
    for (let axis = 0; axis < 3; axis++)
      arms[3 * arm + axis] = points[3 * chosen[(arm / 6) | 0] + axis];
    arms[3 * arm + ((arm % 6) >> 1)] += arm & 1 ? -step : step;
  }
  const values = new Float64Array(6 * chosen.length);
  sample(arms, values.length, values);
  return new Float64Array(3 * chosen.length).map(
    (_, at) => (values[2 * at] - values[2 * at + 1]) / (2 * step),
  );
}

/** Newton's method, on all the points that are still on their way at once. */
function land(sample: PointsSampler, skin: number, starts: Float64Array): Float64Array {
  const points = starts.slice();
  const landed = new Float64Array(2 * points.length).fill(NaN);
  const distances = new Float64Array(points.length / 3);
  /** Where each of the points started. */
  const origins = Int32Array.from(distances.keys());
  for (let step = 0, count = origins.length; step < MOST_STEPS && count > 0; step++) {
    sample(points, count, distances);
    const near: number[] = [];
    for (let at = 0; at < count; at++)
      if (skin > 0 ? Math.abs(distances[at]) <= skin : distances[at] < 0) near.push(at);
    const gradients =
      skin > 0 ? gradientsAt(sample, points, near, skin / 20) : new Float64Array(3 * near.length);
    count = 0;
    for (let index = 0; index < near.length; index++) {
      const at = near[index];
      const hasLanded = skin === 0 || Math.abs(distances[at]) < skin / 500;
      const slope = norm(gradients[3 * index], gradients[3 * index + 1], gradients[3 * index + 2]);
      const share = distances[at] / Math.max(slope * slope, 0.1);
      for (let axis = 0; axis < 3; axis++) {
        if (hasLanded) {
          landed[LANDED * origins[at] + axis] = points[3 * at + axis];
          landed[LANDED * origins[at] + 3 + axis] = gradients[3 * index + axis];
        } else
          points[3 * count + axis] = points[3 * at + axis] - share * gradients[3 * index + axis];
      }
      if (!hasLanded) origins[count++] = origins[at];
    }
  }
  return landed;
}

/** A share is some points to start from. */
export default defineTask(
  'landing',
  (landing: Landing) => (starts: Float64Array) => land(samplerFor(landing), landing.skin, starts),
);
