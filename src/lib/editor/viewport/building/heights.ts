/** The step after a footprint: pulling it out of its surface, or pushing it in. */
import { dot, subtract, type Vector } from '$lib/core/geometry';
import { roundTo } from '$lib/core/rounding';
import { cameraFrame, type Camera } from '$lib/scene/camera';
import { alongLine, onPlane } from '../places';
import type { Spot } from './shelf-item';

/** A surface this near to the height that is pointed at lends its own. */
const LEVEL_PIXELS = 16;

/**
 * How high the pointer is above `corner`, where it was at `start`. The top lands on the grid, or level with the
 * surface pointed at. Zero until the pointer has really moved.
 */
export function heightAt(
  camera: Camera,
  corner: Vector,
  normal: Vector,
  start: Spot,
  spot: Spot,
): number {
  const { forward, up } = cameraFrame(camera);
  // Seen from straight above, a height has no direction on the screen, so up stands in for it.
  const measure = ({ ray }: Spot): number =>
    Math.abs(dot(start.ray.direction, normal)) > 0.97
      ? dot(onPlane(ray, corner, forward), up)
      : alongLine(ray, corner, normal);
  const height = measure(spot) - measure(start);
  if (Math.abs(height) < 4 * start.pixel) return 0;
  const level = dot(subtract(spot.point, corner), normal);
  const isLevel =
    spot.on !== 'air' &&
    Math.abs(dot(spot.normal, normal)) > 0.9999 &&
    Math.abs(level) > start.pixel;
  if (isLevel && Math.abs(level - height) < LEVEL_PIXELS * start.pixel) return level;
  const base = dot(corner, normal);
  const snapped = roundTo(base + height, start.step) - base;
  return Math.abs(snapped) < start.step / 4 ? Math.sign(height) * start.step : snapped;
}
