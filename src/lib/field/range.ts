/** The least and the greatest that a field can be within a box, by interval arithmetic. */
import { AXES, norm, type Box } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { boundsOf } from './bounds';
import { rangeFunctionOf, type RangeFunction } from './expression/intervals';
import { isInterpolated, type Field, type Sampler } from './field';
import { kindOf } from './kinds';
import { OCTREE_SLACK } from './octree/octree';
import { octreeRange } from './octree/range';
import { distanceTapeOf, lookupOf, packedValuesOf } from './program';

/** A level that the field stays above within the box, from its bounds alone. */
function levelBelow(field: Field, lows: ArrayLike<number>, highs: ArrayLike<number>): number {
  const gapTo = ({ min, max }: Box): number =>
    Math.max(...AXES.map((axis) => Math.max(min[axis] - highs[axis], lows[axis] - max[axis])));
  const level = 0.9 * gapTo(boundsOf(field));
  return level > 0 && gapTo(boundsOf(field, level)) > 0 ? level : -Infinity;
}

/** Data has no expression, so its range follows from its Lipschitz bound. */
function lookupRange(field: Field, sample: Sampler): RangeFunction {
  const steepest = field.lipschitzBound * (isInterpolated(field) ? OCTREE_SLACK : 1);
  const byLeaves = field.octree && octreeRange(field.octree);
  return (lows, highs) => {
    const radius = norm(highs[0] - lows[0], highs[1] - lows[1], highs[2] - lows[2]) / 2;
    if (field.jumps || !Number.isFinite(radius)) {
      const [low, high] = byLeaves?.(lows, highs) ?? [-Infinity, Infinity];
      return [Math.max(low, levelBelow(field, lows, highs)), high];
    }
    const middle = sample(
      (lows[0] + highs[0]) / 2,
      (lows[1] + highs[1]) / 2,
      (lows[2] + highs[2]) / 2,
    );
    return [middle - steepest * radius, middle + steepest * radius];
  };
}

function build(field: Field): RangeFunction {
  const lookup = lookupOf(field);
  if (lookup) return lookupRange(field, lookup);
  return rangeFunctionOf(distanceTapeOf(kindOf(field)), {
    values: packedValuesOf(field),
    inputs: field.children.map(rangeOf),
  });
}

/** A function of a box's lowest and highest corners. */
export const rangeOf = memoize(build);
