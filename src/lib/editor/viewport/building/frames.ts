/** Axes that lie along a surface. */
import {
  add,
  AXES,
  cross,
  dot,
  normalize,
  ORIGIN,
  scale,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import { anglesOf, NO_ROTATION, type Rotation } from '$lib/core/rotation';
import { roundTo, roundVector } from '$lib/core/rounding';
import { UP } from './cast';
import type { Spot } from './shelf-item';

export const toFrame = (frame: Rotation, point: Vector): Vector =>
  vectorOf((axis) => dot(frame[axis], point));

export const fromFrame = (frame: Rotation, point: Vector): Vector =>
  AXES.reduce((sum, axis) => add(sum, scale(frame[axis], point[axis])), ORIGIN);

export const anglesOfFrame = (frame: Rotation): Vector =>
  roundVector(anglesOf(AXES.map((row) => vectorOf((column) => frame[column][row]))), 0.01);

/** Of all the ways to name a normal and its level and rising tangents X, Y and Z, the least turned. */
export function frameOn(normal: Vector): Rotation {
  if (normal.some((part) => Math.abs(part) === 1)) return NO_ROTATION;
  const level = normalize(cross(UP, normal));
  const directions = [normal, level, cross(normal, level)];
  function take(axis: number): Vector {
    directions.sort((a, b) => Math.abs(a[axis]) - Math.abs(b[axis]));
    const nearest = directions.pop()!;
    return scale(nearest, nearest[axis] < 0 ? -1 : 1);
  }
  const [y, x] = [take(1), take(0)];
  return [x, y, cross(x, y)];
}

/** The shortest turn that takes Y to this direction. */
export function frameAlong(direction: Vector): Rotation {
  const [x, y, z] = direction;
  if (y < -1 + 1e-9)
    return [
      [1, 0, 0],
      [0, -1, 0],
      [0, 0, -1],
    ];
  const side: Vector = [1 - (x * x) / (1 + y), -x, (-x * z) / (1 + y)];
  return [side, direction, cross(side, direction)];
}

/** On a flat face or the ground, the nearest point of the grid. On anything else, the spot itself. */
export function onGrid({ point, normal, step, isSummit }: Spot): Vector {
  const isSquare = !isSummit && normal.some((part) => Math.abs(part) === 1);
  return isSquare
    ? vectorOf((axis) => (normal[axis] === 0 ? roundTo(point[axis], step) : point[axis]))
    : point;
}
