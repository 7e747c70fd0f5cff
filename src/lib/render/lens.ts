/** The camera for one sample, as the tracer and as the rasteriser want it. */
import { mat4d } from 'wgpu-matrix';
import { add, boxCenter, length, scale, subtract } from '$lib/core/geometry';
import type { Size } from '$lib/gpu/backend';
import { cameraFrame, type Camera } from '$lib/scene/camera';
import type { Stage } from './stage';

export interface Shot {
  readonly camera: Camera;
  readonly size: Size;
  /** The first replaces what the target held; later ones are averaged in. */
  readonly sample: number;
}

/** Offsets that fill the pixel evenly however many are taken, starting at its centre. */
const jitterOf = ({ sample, size }: Shot): [number, number] => [
  (((0.5 + 0.754_877_67 * sample) % 1) - 0.5) / size[0],
  (((0.5 + 0.569_840_29 * sample) % 1) - 0.5) / size[1],
];

/** The `Lens` of shaders/render/view.wgsl. */
export function lensUniforms(shot: Shot): Float32Array {
  const { eye, right, up, forward, spread } = cameraFrame(shot.camera);
  const [width, height] = shot.size;
  return Float32Array.from([
    ...[...eye, (2 * spread) / height],
    ...[...scale(right, (spread * width) / height), 1 / (shot.sample + 1)],
    ...[...scale(up, spread), shot.sample],
    ...[...forward, 0],
    ...[...jitterOf(shot), 0, 0],
  ]);
}

/** The `Projection` of shaders/render/mesh.wgsl. */
export function projectionUniforms(shot: Shot, stage: Stage): Float32Array {
  const { eye, up, forward, spread } = cameraFrame(shot.camera);
  const away = length(subtract(eye, boxCenter(stage.extent)));
  const far = away + 2 * stage.radius;
  const near = Math.max(away - 2 * stage.radius, far / 5000);
  const lens = mat4d.perspective(2 * Math.atan(spread), shot.size[0] / shot.size[1], near, far);
  const view = mat4d.lookAt([...eye], [...add(eye, scale(forward, far))], [...up]);
  const [right, down] = jitterOf(shot);
  const matrix = mat4d.multiply(
    mat4d.translation([-2 * right, 2 * down, 0]),
    mat4d.multiply(lens, view),
  );
  return Float32Array.from([...matrix, ...eye, 0]);
}
