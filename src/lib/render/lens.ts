/** The camera for one sample, as the tracer and as the rasteriser want it. */
import { mat4 } from 'gl-matrix';
import { boxCenter, dot, length, ORIGIN, scale, subtract, type Vector } from '$lib/core/geometry';
import type { Size } from '$lib/gpu/backend';
import { f32, vec3f, vec4f } from '$lib/gpu/wgsl/layout';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import { apparentDepth, cameraFrame, type Camera } from '$lib/scene/camera';
import type { Stage } from './stage';
import { viewMatrix } from './view-matrix';

export interface Shot {
  readonly camera: Camera;
  readonly size: Size;
  /** The first replaces what the target held; later ones are averaged in. */
  readonly sample: number;
  /** It is soon to be replaced, and leaves out what is slow. */
  readonly isPreview?: boolean;
  /** A pixel whose first sample is like its neighbours' need get no more. */
  readonly maySkipSmooth?: boolean;
  /** If it is a tile of a larger picture: that picture's size, and the tile's top left in it. */
  readonly tile?: { readonly whole: Size; readonly corner: Size };
}

/**
 * The part of the whole picture that the shot covers: its left, top, width and height as shares.
 * Each sample shifts it within a pixel, starting at the centre and filling the pixel evenly.
 */
function windowOf({ sample, size, tile }: Shot): number[] {
  const { whole, corner } = tile ?? { whole: size, corner: [0, 0] };
  const jitter = [0.754_877_67, 0.569_840_29].map((step) => ((0.5 + step * sample) % 1) - 0.5);
  return [
    ...jitter.map((shift, axis) => (corner[axis] + shift) / whole[axis]),
    size[0] / whole[0],
    size[1] / whole[1],
  ];
}

export const LENS = defineStruct('Lens', {
  eye: vec3f,
  /** The width of a pixel, one unit from the eye. */
  pixel: f32,
  /** From the picture's centre to its right edge, one unit from the eye. `up` reaches its top. */
  right: vec3f,
  /** The weight with which this sample is blended into the target. */
  weight: f32,
  up: vec3f,
  sample: f32,
  forward: vec3f,
  /** With parallel rays, the depth that everything seems to have; otherwise zero. */
  parallelDepth: f32,
  /** The left, top, width and height of the part of the picture that is being drawn, as fractions. */
  window: vec4f,
  skipsSmooth: f32,
});

export function lensUniforms(shot: Shot, skipsSmooth = false): Float32Array {
  const { eye, right, up, forward, spread } = cameraFrame(shot.camera);
  const [width, height] = shot.tile?.whole ?? shot.size;
  return LENS.pack({
    eye,
    pixel: (2 * spread) / height,
    right: scale(right, (spread * width) / height),
    weight: 1 / (shot.sample + 1),
    up: scale(up, spread),
    sample: shot.sample,
    forward,
    parallelDepth: apparentDepth(shot.camera, 0),
    window: windowOf(shot),
    skipsSmooth: Number(skipsSmooth),
  });
}

export interface Projection {
  /** From the world to clip space. */
  readonly matrix: ArrayLike<number>;
  readonly eye: Vector;
  /** The direction of every ray, if they are parallel; otherwise zero. */
  readonly parallel: Vector;
}

function perspectiveLens({ camera }: Shot, aspect: number, stage: Stage, endless: boolean): mat4 {
  const { eye, spread } = cameraFrame(camera);
  const away = length(subtract(eye, boxCenter(stage.extent)));
  const far = away + 2 * stage.radius;
  const near = Math.max(endless ? 0 : away - 2 * stage.radius, far / 5000);
  return mat4.perspectiveZO([], 2 * Math.atan(spread), aspect, near, endless ? Infinity : far);
}

function orthographicLens({ camera }: Shot, aspect: number, stage: Stage, endless: boolean): mat4 {
  const { eye, forward, spread } = cameraFrame(camera);
  const away = dot(subtract(boxCenter(stage.extent), eye), forward);
  const [half, reach] = [spread * camera.distance, (endless ? 1e4 : 2) * stage.radius];
  return mat4.orthoZO([], -aspect * half, aspect * half, -half, half, away - reach, away + reach);
}

/** Guides can lie anywhere and use no depth buffer, so for them it is `endless`. */
export function projectionOf(shot: Shot, stage: Stage, endless = false): Projection {
  const { isOrthographic } = shot.camera;
  const { eye, up, forward } = cameraFrame(shot.camera);
  const [width, height] = shot.tile?.whole ?? shot.size;
  const lens = (isOrthographic ? orthographicLens : perspectiveLens)(
    shot,
    width / height,
    stage,
    endless,
  );
  const view = viewMatrix(eye, forward, up);
  const [left, top, across, down] = windowOf(shot);
  const crop = mat4.translate([], mat4.fromScaling([], [1 / across, 1 / down, 1]), [
    1 - 2 * left - across,
    2 * top + down - 1,
    0,
  ]);
  return {
    matrix: mat4.multiply([], crop, mat4.multiply([], lens, view)),
    eye,
    parallel: isOrthographic ? forward : ORIGIN,
  };
}
