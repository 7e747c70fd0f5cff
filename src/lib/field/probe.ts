import { vectorOf, type Vector } from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import type { Field } from './field';
import { pointsSamplerIn } from './prune/sampling';

const BETWEEN_REPORTS = 4096;

/** The distance at each point, given as columns of x, y and z. It is NaN where a coordinate is. */
export function distancesAt(
  field: Field,
  columns: readonly Float64Array[],
  progress?: Progress,
): Float64Array {
  const extreme = (pick: (a: number, b: number) => number, start: number): Vector =>
    vectorOf((axis) =>
      columns[axis].reduce(
        (best, value) => (Number.isNaN(value) ? best : pick(best, value)),
        start,
      ),
    );
  const [x, y, z] = columns;
  const box = { min: extreme(Math.min, Infinity), max: extreme(Math.max, -Infinity) };
  const sample = pointsSamplerIn(field, box, x.length);
  const [points, distances] = [new Float64Array(3 * BETWEEN_REPORTS), new Float64Array(x.length)];
  for (let first = 0; first < x.length; first += BETWEEN_REPORTS) {
    progress?.(first / x.length, 'Measuring');
    const count = Math.min(BETWEEN_REPORTS, x.length - first);
    for (let at = 0; at < count; at++)
      for (let axis = 0; axis < 3; axis++) points[3 * at + axis] = columns[axis][first + at];
    sample(points, count, distances.subarray(first));
  }
  return distances.map((distance, row) =>
    Number.isNaN(x[row] + y[row] + z[row]) ? NaN : distance,
  );
}
