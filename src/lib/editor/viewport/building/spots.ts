/** Turns a place in the viewport into a spot in the scene. */
import {
  add,
  cross,
  dot,
  length,
  normalize,
  scale,
  subtract,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import { gridStepAbove, powerOfTenBelow, roundTo } from '$lib/core/rounding';
import type { Field } from '$lib/field/field';
import { samplerOf } from '$lib/field/sampler';
import type { Size } from '$lib/gpu/backend';
import { cameraFrame, pixelSize, rayThrough, type Camera, type Ray } from '$lib/scene/camera';
import type { Scene } from '$lib/scene/scene';
import type { Section } from '$lib/scene/section';
import { onPlane } from '../places';
import type { ToolProps } from '../tool';
import { castRay, facing, hitGround, ontoSurface, UP, type SceneHit } from './cast';
import type { Spot } from './shelf-item';

export interface Outlook {
  readonly scene: Scene;
  readonly camera: Camera;
  readonly section: Section | undefined;
  readonly size: Size;
  /** The scene whose ground counts, if that is another. */
  readonly standsOn?: Scene;
}

/** The grid's lines are at least this many pixels apart. */
const GRID_PIXELS = 6;
/** In distances to what the camera looks at. Farther ground is too flat on the screen to aim at. */
const HORIZON = 6;
/** A summit draws the pointer from this far, on ground that is no steeper than this cosine. */
const SUMMIT = { pixels: 60, cosine: 0.88 };

export const gridStepAt = (pixel: number): number => gridStepAbove(GRID_PIXELS * pixel);

/** The finest step that pointing can tell apart. */
export const fineStepAt = (pixel: number): number => powerOfTenBelow(pixel);

/** The top of a rounded shape if it is close by, so that what is stacked on it stands straight. */
function nearSummit(field: Field, hit: SceneHit, pixel: number): SceneHit {
  const sample = samplerOf(field);
  let { point, normal } = hit;
  for (let round = 0; round < 4 && normal[1] > SUMMIT.cosine; round++) {
    const uphill = subtract(UP, scale(normal, normal[1]));
    if (length(uphill) < 1e-4) {
      const isClose = length(subtract(point, hit.point)) < SUMMIT.pixels * pixel;
      return isClose && round > 0 ? { ...hit, point, normal: UP, isSummit: true } : hit;
    }
    const ahead = ontoSurface(sample, add(point, scale(normalize(uphill), pixel)), pixel / 100);
    const curvature = dot(subtract(ahead.normal, normal), normalize(uphill)) / pixel;
    if (curvature * 2 * SUMMIT.pixels * pixel < length(uphill)) break;
    ({ point, normal } = ontoSurface(
      sample,
      add(point, scale(uphill, 1 / curvature)),
      pixel / 100,
    ));
  }
  return hit;
}

function spotOf(outlook: Outlook, ray: Ray, found: SceneHit | undefined, isFree: boolean): Spot {
  const { scene, camera, size } = outlook;
  const { forward, eye } = cameraFrame(camera);
  const farthest = HORIZON * camera.distance + length(subtract(ray.origin, eye));
  const ground = hitGround(
    outlook.standsOn ?? scene,
    ray,
    Math.min(farthest, found?.distance ?? Infinity) * (1 - 1e-4),
  );
  const hit: SceneHit = ground ??
    found ?? { point: onPlane(ray, camera.target, forward), normal: UP, on: 'air', distance: 0 };
  const pixel = Math.abs(pixelSize(camera, size, hit.point));
  const { point, normal, on, isSummit } =
    hit.on === 'field' && scene.field && !isFree ? nearSummit(scene.field, hit, pixel) : hit;
  const straight = normalize(
    vectorOf((axis) => (Math.abs(normal[axis]) < 2e-3 ? 0 : normal[axis])),
  );
  const fine = fineStepAt(pixel);
  return {
    // Across a flat face every digit counts, or what is put there would float or sink.
    point: vectorOf((axis) =>
      roundTo(point[axis], Math.abs(straight[axis]) === 1 ? fine / 10 : fine),
    ),
    normal: straight,
    on,
    isSummit,
    ray,
    pixel,
    step: isFree ? fine : gridStepAt(pixel),
  };
}

/** `isFree` turns the grid off. */
export function spotOnRay(outlook: Outlook, ray: Ray, isFree = false): Spot {
  const { scene, camera, size, section } = outlook;
  const precision = pixelSize(camera, size, camera.target) / 50;
  return spotOf(outlook, ray, castRay(scene, ray, section, precision), isFree);
}

/** From the picture, for a scene that rays cannot be cast into. It is only as fine as the picture's pixels. */
export async function spotInPicture(
  outlook: Outlook,
  x: number,
  y: number,
  isFree: boolean,
  pick: ToolProps['pick'],
): Promise<Spot> {
  const ray = rayThrough(outlook.camera, outlook.size, x, y);
  const [here, beside, below] = await Promise.all([pick(x, y), pick(x + 6, y), pick(x, y + 6)]);
  if (!here || !beside || !below || here.distance > 1e20)
    return spotOf(outlook, ray, undefined, isFree);
  const across: Vector = cross(
    subtract(beside.point, here.point),
    subtract(below.point, here.point),
  );
  const normal =
    length(across) > 0 && Math.max(beside.distance, below.distance) < 1e20
      ? facing(across, ray)
      : UP;
  const on = Array.isArray(here.what) ? 'field' : here.what ? 'mesh' : 'model';
  return spotOf(outlook, ray, { ...here, normal, on }, isFree);
}
