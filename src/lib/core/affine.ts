import {
  add,
  cross,
  dot,
  EMPTY_BOX,
  isEmpty,
  scale,
  vectorOf,
  type Box,
  type Vector,
} from './geometry';
import { rotationFromAngles } from './rotation';

/** A linear map by its rows, and then a shift. */
export interface Affine {
  readonly rows: readonly [Vector, Vector, Vector];
  readonly shift: Vector;
}

const transpose = (rows: readonly Vector[]): Affine['rows'] => [
  vectorOf((row) => rows[row][0]),
  vectorOf((row) => rows[row][1]),
  vectorOf((row) => rows[row][2]),
];

/** Scales, then rotates by angles in degrees, then translates. */
export function placement(position: Vector, angles: Vector, factors: Vector = [1, 1, 1]): Affine {
  const columns = rotationFromAngles(angles).map((column, axis) => scale(column, factors[axis]));
  return { rows: transpose(columns), shift: position };
}

export const IDENTITY = placement([0, 0, 0], [0, 0, 0]);

export const mapDirection = ({ rows }: Affine, direction: Vector): Vector =>
  vectorOf((row) => dot(rows[row], direction));

export const mapPoint = (map: Affine, point: Vector): Vector =>
  add(mapDirection(map, point), map.shift);

/** First `inner`, then `outer`. */
export function compose(outer: Affine, inner: Affine): Affine {
  const columns = { rows: transpose(inner.rows), shift: inner.shift };
  const [x, y, z] = outer.rows;
  return {
    rows: [mapDirection(columns, x), mapDirection(columns, y), mapDirection(columns, z)],
    shift: mapPoint(outer, inner.shift),
  };
}

export function invert({ rows: [a, b, c], shift }: Affine): Affine {
  const columns = [cross(b, c), cross(c, a), cross(a, b)];
  const rows = transpose(columns.map((column) => scale(column, 1 / dot(a, columns[0]))));
  return { rows, shift: vectorOf((row) => -dot(rows[row], shift)) };
}

/** The box around a mapped box, which may be endless on some sides. */
export function mapBox({ rows, shift }: Affine, box: Box): Box {
  if (isEmpty(box)) return EMPTY_BOX;
  const extreme = (pick: (a: number, b: number) => number): Vector =>
    vectorOf((row) => {
      // A quarter turn leaves rounding noise in place of zeros, which an infinite side would
      // multiply to infinity.
      const noise = 1e-12 * Math.hypot(...rows[row]);
      return rows[row].reduce(
        (sum, weight, axis) =>
          Math.abs(weight) <= noise
            ? sum
            : sum + pick(weight * box.min[axis], weight * box.max[axis]),
        shift[row],
      );
    });
  return { min: extreme(Math.min), max: extreme(Math.max) };
}

/** The `position` of a placement that scales and rotates about `pivot`, and then moves by `offset`. */
export const shiftAbout = (
  pivot: Vector,
  offset: Vector,
  angles: Vector,
  factors?: Vector,
): Vector => mapPoint(placement(add(offset, pivot), angles, factors), scale(pivot, -1));
