/** The camera, as immutable values, and the ways to move it. */
import {
  add,
  boxCenter,
  clamp,
  cross,
  degrees,
  dot,
  normalize,
  radians,
  scale,
  subtract,
  vectorOf,
  type Box,
  type Vector,
} from '$lib/core/geometry';

/** It looks at `target` from `distance` away. Angles are in degrees. */
export interface Camera {
  readonly target: Vector;
  readonly distance: number;
  /** About Y; at 0 it stands on the +Z side. */
  readonly yaw: number;
  /** Above the horizon. */
  readonly pitch: number;
  /** From the top of the picture to the bottom. */
  readonly fieldOfView: number;
  /** Its rays are parallel, and all shows at the size that the target has in perspective. */
  readonly isOrthographic?: boolean;
  /** How far before the target parallel rays start, if not `distance`. Zooming must not cut the scene. */
  readonly setback?: number;
}

export interface CameraFrame {
  /** Where the ray through the picture's middle starts. */
  readonly eye: Vector;
  readonly right: Vector;
  readonly up: Vector;
  readonly forward: Vector;
  /** Half the picture's height, one unit from the eye. See `apparentDepth`. */
  readonly spread: number;
}

export const DEFAULT_CAMERA: Camera = {
  target: [0, 0.5, 0],
  distance: 5,
  yaw: 28,
  pitch: 18,
  fieldOfView: 35,
};

export function cameraFrame(camera: Camera): CameraFrame {
  const { target, distance, yaw, pitch, fieldOfView, isOrthographic, setback = distance } = camera;
  const [sinYaw, cosYaw] = [Math.sin(radians(yaw)), Math.cos(radians(yaw))];
  const level = Math.cos(radians(pitch));
  const forward: Vector = [-sinYaw * level, -Math.sin(radians(pitch)), -cosYaw * level];
  const right: Vector = [cosYaw, 0, -sinYaw];
  const eye = subtract(target, scale(forward, isOrthographic ? setback : distance));
  return {
    eye,
    right,
    up: cross(right, forward),
    forward,
    spread: Math.tan(radians(fieldOfView) / 2),
  };
}

/** The depth that sets the size of things at this depth. To parallel rays, all are as far as the target. */
export const apparentDepth = ({ isOrthographic, distance }: Camera, depth: number): number =>
  isOrthographic ? distance : depth;

export function cameraAt(eye: Vector, target: Vector, fieldOfView: number): Camera {
  const [x, y, z] = subtract(eye, target);
  const distance = Math.hypot(x, y, z);
  if (distance === 0) throw new Error('The camera stands on its target, so it looks nowhere.');
  return {
    target,
    distance,
    yaw: degrees(Math.atan2(x, z)),
    pitch: degrees(Math.asin(y / distance)),
    fieldOfView,
  };
}

/** Where a point is in a picture of this size, in its pixels, and how far in front of the eye. */
export function project(
  camera: Camera,
  [width, height]: readonly [number, number],
  point: Vector,
): Vector {
  const { eye, right, up, forward, spread } = cameraFrame(camera);
  const offset = subtract(point, eye);
  const depth = dot(offset, forward);
  const pixels = height / (2 * spread * apparentDepth(camera, depth));
  return [width / 2 + dot(offset, right) * pixels, height / 2 - dot(offset, up) * pixels, depth];
}

/** The length that one pixel covers at a point. */
export const pixelSize = (camera: Camera, size: readonly [number, number], point: Vector): number =>
  (2 * apparentDepth(camera, project(camera, size, point)[2]) * cameraFrame(camera).spread) /
  size[1];

export interface Ray {
  readonly origin: Vector;
  readonly direction: Vector;
}

export function rayThrough(
  camera: Camera,
  [width, height]: readonly [number, number],
  x: number,
  y: number,
): Ray {
  const { eye, right, up, forward, spread } = cameraFrame(camera);
  const [across, above] = [
    (spread * (2 * x - width)) / height,
    (spread * (height - 2 * y)) / height,
  ];
  const aside = add(scale(right, across), scale(up, above));
  return camera.isOrthographic
    ? { origin: add(eye, scale(aside, camera.distance)), direction: forward }
    : { origin: eye, direction: normalize(add(forward, aside)) };
}

export const orbit = (camera: Camera, yaw: number, pitch: number): Camera => ({
  ...camera,
  yaw: camera.yaw + yaw,
  pitch: clamp(camera.pitch + pitch, -90, 90),
});

/** Turns on the spot. */
export function lookAround(camera: Camera, yaw: number, pitch: number): Camera {
  const turned = orbit(camera, yaw, pitch);
  const drift = subtract(cameraFrame(camera).eye, cameraFrame(turned).eye);
  return { ...turned, target: add(turned.target, drift) };
}

/** Moves by lengths along the camera's own right, up and forward. */
export function travel(camera: Camera, steps: Vector): Camera {
  const { right, up, forward } = cameraFrame(camera);
  const shift = vectorOf((axis) => dot(steps, [right[axis], up[axis], forward[axis]]));
  return { ...camera, target: add(camera.target, shift) };
}

/** Slides so that the target follows the pointer; the amounts are shares of the picture's height. */
export function pan(camera: Camera, rightward: number, downward: number): Camera {
  const height = 2 * camera.distance * cameraFrame(camera).spread;
  return travel(camera, [-rightward * height, downward * height, 0]);
}

export const zoom = (camera: Camera, factor: number): Camera => ({
  ...camera,
  distance: clamp(camera.distance * factor, 1e-9, 1e12),
});

const FRAME_MARGIN = 1.04;

/** A map is looked at from above, with north up. */
const overAMap = (camera: Camera): Camera => ({
  ...camera,
  yaw: 0,
  pitch: camera.isOrthographic ? 90 : 68,
});

/** Keeps the direction unless the box is flat, and comes as near as still shows every corner. */
export function frameBox(from: Camera, box: Box, aspect: number): Camera {
  const camera = box.max[1] === box.min[1] ? overAMap(from) : from;
  const { right, up, forward, spread } = cameraFrame(camera);
  const target = boxCenter(box);
  let distance = 0;
  for (let corner = 0; corner < 8; corner++) {
    const offset = vectorOf(
      (axis) => ((corner >> axis) & 1 ? box.max : box.min)[axis] - target[axis],
    );
    const reach = Math.max(Math.abs(dot(offset, right)) / aspect, Math.abs(dot(offset, up)));
    const nearness = camera.isOrthographic ? 0 : -dot(offset, forward);
    distance = Math.max(distance, (FRAME_MARGIN * reach) / spread + nearness);
  }
  // A line that is seen end on has no size.
  return { ...camera, target, distance: distance || camera.distance };
}
