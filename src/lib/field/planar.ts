import { norm } from '$lib/core/geometry';

/**
 * The distance to where two walls meet at a right angle, from the distances to each, with the edge
 * rounded. Its twin is in shaders/field/common.wgsl.
 */
export function edgeDistance(first: number, second: number, rounding: number): number {
  const [a, b] = [first + rounding, second + rounding];
  return norm(Math.max(a, 0), Math.max(b, 0)) + Math.min(Math.max(a, b), 0) - rounding;
}
