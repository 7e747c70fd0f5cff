import { mat4 } from 'gl-matrix';
import { ORIGIN, scale, type Vector } from '$lib/core/geometry';

/** Turned at the origin and then moved, since `lookAt` takes an eye very near its target for none. */
export const viewMatrix = (eye: Vector, forward: Vector, up: Vector): mat4 =>
  mat4.translate([], mat4.lookAt([], ORIGIN, forward, up), scale(eye, -1));
