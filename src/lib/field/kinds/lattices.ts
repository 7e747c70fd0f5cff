/** The distance to the middle of a lattice's walls or struts, for cells of side 1. An offset gives them a body. */
import { ENDLESS_BOX } from '$lib/core/geometry';
import {
  abs,
  cos,
  dot,
  floor,
  largest,
  length,
  min,
  negate,
  sin,
  sqrt,
  vector,
  type Expression,
} from '../expression/expression';
import { createField, defineShape, type Field, type ShapeKind } from '../field';

const latticeKind = (name: string, distance: (p: Expression) => Expression): ShapeKind =>
  defineShape({ name, values: {}, distance, bounds: () => ENDLESS_BOX });

/** From the sines and cosines of a point's angles: a function that is zero on the surface, and its gradient. */
type Waves = (sines: Expression, cosines: Expression) => [value: Expression, slope: Expression];

/**
 * A level of the waves would make walls of uneven thickness. So this steps towards the surface, as in
 * Newton's method, and measures to the tangent plane there. `damping` keeps the step finite where the
 * gradient vanishes, and is fitted so that walls up to a fifth of a cell are within about 1% of true.
 */
function sheetKind(name: string, damping: number, waves: Waves): ShapeKind {
  function measure(angles: Expression): [Expression, Expression, Expression] {
    const [value, slope] = waves(sin(angles.as('angles')).as('sines'), cos(angles).as('cosines'));
    return [
      value.as('wave'),
      slope.as('slope'),
      dot(slope, slope).plus(value.times(value).times(damping)),
    ];
  }
  return latticeKind(name, (p) => {
    const angles = p.times(2 * Math.PI);
    const [value, slope, squared] = measure(angles);
    const move = slope.times(value.over(squared)).as('toward');
    const [rest, slopeThere, squaredThere] = measure(angles.minus(move));
    return abs(rest.plus(dot(slopeThere, move))).over(sqrt(squaredThere).times(2 * Math.PI));
  });
}

const next = (of: Expression): Expression => vector(of.y, of.z, of.x);
const previous = (of: Expression): Expression => vector(of.z, of.x, of.y);
const sumOf = (of: Expression): Expression => of.x.plus(of.y).plus(of.z);

export const gyroidKind = sheetKind('gyroid', 0.7, (s, c) => [
  dot(s, next(c)),
  c.times(next(c)).minus(s.times(previous(s))),
]);

export const schwarzPKind = sheetKind('schwarzP', 0.65, (s, c) => [sumOf(c), negate(s)]);

export const schwarzDKind = sheetKind('schwarzD', 1, (s, c) => [
  c.x.times(c.y).times(c.z).minus(s.x.times(s.y).times(s.z)),
  negate(s.times(next(c)).times(previous(c))).minus(c.times(next(s)).times(previous(s))),
]);

/** Struts have the cube's symmetry, so a point is its distances from the nearest corner, in order of size. */
function strutsKind(
  name: string,
  distance: (most: Expression, middle: Expression, least: Expression) => Expression,
): ShapeKind {
  return latticeKind(name, (p) => {
    const q = abs(p.minus(floor(p.plus(0.5)))).as('fromCorner');
    const [most, least] = [largest(q).as('most'), min(q.x, min(q.y, q.z)).as('least')];
    return distance(most, sumOf(q).minus(most).minus(least).as('middle'), least);
  });
}

export const cubicKind = strutsKind('cubicStruts', (_, middle, least) =>
  length(vector(middle, least)),
);

export const diagonalKind = strutsKind('diagonalStruts', (...sizes) => {
  const q = vector(...sizes);
  return length(q.minus(sumOf(q).over(3)));
});

/** From the corners to the faces' centres, and between those. */
export const octetKind = strutsKind('octetStruts', (most, middle, least) =>
  min(
    length(vector(most.minus(middle).times(Math.SQRT1_2), least)),
    length(vector(middle.plus(least).minus(0.5).times(Math.SQRT1_2), most.minus(0.5))),
  ),
);

const SHEETS = { gyroid: gyroidKind, schwarzP: schwarzPKind, schwarzD: schwarzDKind };
const KINDS = { ...SHEETS, cubic: cubicKind, diagonal: diagonalKind, octet: octetKind };

export type LatticePattern = keyof typeof KINDS;

export const LATTICE_PATTERNS = Object.keys(KINDS) as LatticePattern[];

export const isSheet = (pattern: LatticePattern): boolean => pattern in SHEETS;

export const latticeSkeleton = (pattern: LatticePattern): Field =>
  createField(KINDS[pattern], {}, [], { lipschitzBound: isSheet(pattern) ? 1.05 : 1 });
