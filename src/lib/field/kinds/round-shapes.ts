/** Solids of revolution about the Y axis, each a distance in the half-plane of radius and height. */
import { centeredBox, growBox } from '$lib/core/geometry';
import {
  abs,
  clamp,
  dot,
  ifLess,
  length,
  max,
  min,
  vector,
  type Expression,
} from '../expression/expression';
import { createField, defineShape, type Field } from '../field';
import { edgeDistance, radiusOf } from '../planar';

export const cylinderKind = defineShape({
  name: 'cylinder',
  values: { radius: 1, half: 1, rounding: 1 },
  distance: (p, { radius, half, rounding }) =>
    edgeDistance(radiusOf(p).minus(radius), abs(p.y).minus(half), rounding),
  bounds: ({ radius, half }, level) => growBox(centeredBox([radius, half, radius]), level),
});

export const cylinder = (radius: number, height: number, rounding = 0): Field =>
  createField(cylinderKind, {
    radius,
    half: height / 2,
    rounding: Math.min(rounding, radius, height / 2),
  });

/** A cylinder whose edges are rounded all the way. */
export const capsule = (radius: number, length: number): Field =>
  cylinder(radius, length + 2 * radius, radius);

/** The distance to a disc, from the offset to its rim. */
const toDisc = (fromRim: Expression): Expression => length(vector(max(fromRim.x, 0), fromRim.y));

export const coneKind = defineShape({
  name: 'cone',
  values: { bottom: 1, top: 1, half: 1 },
  distance(p, { bottom, top, half }) {
    const slope = vector(top.minus(bottom), half.times(2)).as('slope');
    const low = vector(radiusOf(p).minus(bottom), p.y.plus(half)).as('low');
    const share = clamp(dot(low, slope).over(dot(slope, slope)), 0, 1);
    const toSide = length(low.minus(slope.times(share))).as('toSide');
    const toCaps = min(toDisc(low), toDisc(low.minus(slope).as('high'))).as('toCaps');
    const beyond = max(abs(p.y).minus(half), low.x.times(slope.y).minus(low.y.times(slope.x)));
    return min(toSide, toCaps).times(ifLess(beyond.as('beyond'), 0, -1, 1));
  },
  bounds({ bottom, top, half }, level) {
    const radius = Math.max(bottom, top);
    return growBox(centeredBox([radius, half, radius]), level);
  },
});

export const cone = (bottom: number, top: number, height: number): Field =>
  createField(coneKind, { bottom, top, half: height / 2 });

export const torusKind = defineShape({
  name: 'torus',
  values: { radius: 1, thickness: 1 },
  distance: (p, { radius, thickness }) =>
    length(vector(radiusOf(p).minus(radius), p.y)).minus(thickness),
  bounds: ({ radius, thickness }, level) =>
    growBox(centeredBox([radius, 0, radius]), thickness + level),
});

export const torus = (radius: number, thickness: number): Field =>
  createField(torusKind, { radius, thickness });
