/** The six views along an axis. */
import { dot, type Vector } from '$lib/core/geometry';
import { cameraFrame, type Camera } from './camera';

/** `side` is where the camera stands. From the top, north (−Z) is up. */
export const AXIS_VIEWS = {
  Front: { side: [0, 0, 1], yaw: 0, pitch: 0, opposite: 'Back' },
  Back: { side: [0, 0, -1], yaw: 180, pitch: 0, opposite: 'Front' },
  Right: { side: [1, 0, 0], yaw: 90, pitch: 0, opposite: 'Left' },
  Left: { side: [-1, 0, 0], yaw: -90, pitch: 0, opposite: 'Right' },
  Top: { side: [0, 1, 0], yaw: 0, pitch: 90, opposite: 'Bottom' },
  Bottom: { side: [0, -1, 0], yaw: 0, pitch: -90, opposite: 'Top' },
} as const satisfies Record<string, { side: Vector; yaw: number; pitch: number; opposite: string }>;

export type AxisView = keyof typeof AXIS_VIEWS;

export const AXIS_VIEW_NAMES = Object.keys(AXIS_VIEWS) as AxisView[];

export function lookFrom(camera: Camera, view: AxisView): Camera {
  const { yaw, pitch } = AXIS_VIEWS[view];
  return { ...camera, yaw, pitch };
}

export const axisViewOf = (camera: Camera): AxisView | undefined =>
  AXIS_VIEW_NAMES.find(
    (name) => dot(AXIS_VIEWS[name].side, cameraFrame(camera).forward) < 1e-9 - 1,
  );

export function fromBehind(camera: Camera): Camera {
  const view = axisViewOf(camera);
  return view
    ? lookFrom(camera, AXIS_VIEWS[view].opposite)
    : { ...camera, yaw: (camera.yaw + 180) % 360 };
}
