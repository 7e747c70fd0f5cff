import { centeredBox, growBox, type Vector } from '$lib/core/geometry';
import {
  abs,
  dot,
  ifLess,
  largest,
  length,
  max,
  negate,
  repeat,
  type Expression,
} from '../expression/expression';
import { createField, defineShape, type Field } from '../field';

const NEWTON_STEPS = 6;

/**
 * The true distance, so that offsets and blends keep their shape. The nearest point is
 * r² p / (t + r²) for the t that puts it on the surface. Newton's method on the reciprocal of that
 * condition, which is almost linear, climbs to t from below in a few steps.
 */
export const ellipsoidKind = defineShape({
  name: 'ellipsoid',
  values: { radii: 3, least: 1 },
  distance(p, { radii, least }) {
    const leastSquared = least.times(least).as('leastSquared');
    const gaps = max(radii.times(radii).minus(leastSquared), 0).as('gaps');
    const place = abs(p).plus(least.times(1e-5)).as('place');
    const scaled = radii.times(place).as('scaled');
    const start = max(largest(scaled.minus(gaps).as('starts')), leastSquared.times(1e-5));
    const unitAt = (spread: Expression): Expression => scaled.over(spread).as('unit');
    const { t } = repeat(NEWTON_STEPS, { t: start }, ({ t }) => {
      const spread = t.plus(gaps).as('spread');
      const unit = unitAt(spread);
      const excess = length(unit).minus(1).times(dot(unit, unit));
      return { t: t.plus(excess.over(dot(unit, unit.over(spread)))) };
    });
    const unit = unitAt(t.plus(gaps));
    const away = length(place.minus(radii.times(unit.over(length(unit))))).as('away');
    return ifLess(t, leastSquared, negate(away), away);
  },
  bounds: ({ radii }, level) => growBox(centeredBox(radii), level),
});

export const ellipsoid = (radii: Vector): Field =>
  createField(ellipsoidKind, { radii, least: Math.min(...radii) });
