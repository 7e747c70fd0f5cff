/** Where a point goes when it is dragged in the viewport. */
import { add, cross, dot, scale, subtract, vectorOf, type Vector } from '$lib/core/geometry';
import { powerOfTenBelow, roundTo } from '$lib/core/rounding';
import type { Ray } from '$lib/scene/camera';

export const tidy = (point: Vector): Vector =>
  vectorOf((axis) => Number(point[axis].toPrecision(7)) || 0);

/** To a hundredth or so of a length that matters, so that the value reads as if it had been typed. */
export function roundedFor(size: number, value: number): number {
  return roundTo(value, powerOfTenBelow(size) / 100);
}

export const alongRay = ({ origin, direction }: Ray, distance: number): Vector =>
  add(origin, scale(direction, distance));

/** Where the ray meets the plane through a point, or that point if it does not. */
export function onPlane(ray: Ray, point: Vector, normal: Vector): Vector {
  const distance = dot(subtract(point, ray.origin), normal) / dot(ray.direction, normal);
  return distance > 0 && distance < Infinity ? alongRay(ray, distance) : point;
}

/** How far along a line from `point` the ray passes, on the plane through the line that most faces the eye. */
export function alongLine(ray: Ray, point: Vector, direction: Vector): number {
  const normal = cross(direction, cross(ray.direction, direction));
  return dot(subtract(onPlane(ray, point, normal), point), direction);
}
