import type { Box } from '$lib/core/geometry';
import { defineTask } from '$lib/core/tasks';
import type { Field } from '../field';
import { pointsSamplerIn } from '../prune/sampling';

/** A share is some of the `count` points in the box, and its result is their distances. */
export default defineTask('points', (setup: { field: Field; box: Box; count: number }) => {
  const sample = pointsSamplerIn(setup.field, setup.box, setup.count);
  return (points: Float64Array) => {
    const distances = new Float64Array(points.length / 3);
    sample(points, distances.length, distances);
    return distances;
  };
});
