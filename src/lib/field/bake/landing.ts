/** From a point on a coarse mesh to the surface that it stands for. */
import { add, clamp, dot, length, scale, subtract, type Vector } from '$lib/core/geometry';
import type { Sampler } from '../field';
import { gradientAt } from '../sampler';

const MOST_STEPS = 8;
/** With less slope than this along it, a line runs past the surface. */
const LEAST_SLOPE = 0.05;

/**
 * It looks along the unit `normal`, so that neighbouring texels land side by side, and failing that goes down the
 * gradient. Undefined if no surface is within `reach`.
 */
export function landOnSurface(
  sample: Sampler,
  from: Vector,
  normal: Vector,
  reach: number,
  texelSize: number,
): Vector | undefined {
  const tolerance = 0.02 * texelSize;
  let [point, way, slope] = [from, 0, 1];
  let distance = sample(from[0], from[1], from[2]);
  for (let step = 0; step < MOST_STEPS && slope > LEAST_SLOPE; step++) {
    if (Math.abs(distance) < tolerance) return point;
    const next = clamp(way - distance / slope, -reach, reach);
    point = add(from, scale(normal, next));
    const there = sample(point[0], point[1], point[2]);
    [slope, way, distance] = [(there - distance) / (next - way), next, there];
  }

  point = from;
  for (let step = 0; step < MOST_STEPS; step++) {
    const gradient = gradientAt(sample, point, texelSize / 4);
    const move = scale(gradient, sample(...point) / dot(gradient, gradient));
    point = subtract(point, move);
    if (!(length(subtract(point, from)) <= reach)) return undefined;
    if (length(move) < tolerance) break;
  }
  return Math.abs(sample(...point)) < texelSize ? point : undefined;
}
