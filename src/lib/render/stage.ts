/** Sets a scene's stage: its scale, floor and lights, as the `Stage` of shaders/render/view.wgsl. */
import { mat4 } from 'wgpu-matrix';
import {
  add,
  boxCenter,
  boxSize,
  growBox,
  intersectBoxes,
  isEmpty,
  length,
  normalize,
  scale,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import { boundsOf } from '$lib/field/bounds';
import { sceneExtent, type Scene } from '$lib/scene/scene';

export interface Stage {
  readonly extent: Box;
  readonly radius: number;
  readonly uniforms: Float32Array;
  /** From the world to the sun's view of the meshes, if there are any. */
  readonly shadowMatrix?: Float32Array;
}

/** How far shadows and occlusion look from a surface, as a share of the scene's radius. */
const REACH = 0.14;
/** Where an endless plane ends, in radii. */
const HORIZON = 200;

const SUN = normalize([-0.62, 0.74, 0.42]);
const STUDIO_LIGHTS = [
  [...SUN, 0, 1.25, 1.14, 1, 0.07],
  [...normalize([0.8, 0.3, -0.6]), 0, 0.26, 0.34, 0.48, -1],
];
const SKY: Vector = [0.33, 0.38, 0.47];
const BOUNCE: Vector = [0.1, 0.095, 0.095];
const BACKDROP: Vector = [0.0095, 0.0112, 0.0155];

function sunView(direction: Vector, center: Vector, radius: number): Float32Array {
  const up = Math.abs(direction[1]) > 0.9 ? [1, 0, 0] : [0, 1, 0];
  const view = mat4.lookAt([...add(center, scale(direction, radius))], [...center], up);
  const half = 1.05 * radius;
  return mat4.multiply(mat4.ortho(-half, half, -half, half, -0.1 * radius, 2.1 * radius), view);
}

export function setStage(scene: Scene): Stage {
  const extent = sceneExtent(scene);
  const center = boxCenter(extent);
  const radius = length(boxSize(extent)) / 2;
  const reach = REACH * radius;
  const bounds = scene.field && boundsOf(scene.field, reach);
  const clipped = bounds && intersectBoxes(bounds, growBox(extent, HORIZON * radius));
  const box = clipped && !isEmpty(clipped) ? clipped : { min: center, max: center };
  // A plane that reaches down without end is a floor already.
  const hasGround = scene.ground && bounds?.min[1] !== -Infinity;
  const gridStep = hasGround ? 10 ** Math.round(Math.log10(radius / 6)) : 0;
  const shadowMatrix = scene.meshes.length > 0 ? sunView(SUN, center, radius) : undefined;
  const uniforms = Float32Array.from([
    ...[...box.min, scene.field?.steepness ?? 1],
    ...[...box.max, reach],
    ...[...center, radius],
    ...[...SKY, STUDIO_LIGHTS.length],
    ...[...BOUNCE, 2 ** scene.exposure],
    ...[...BACKDROP, extent.min[1] - 1e-3 * radius],
    ...[gridStep, scene.meshes.length, shadowMatrix ? 1 : 0, 0],
    ...(shadowMatrix ?? mat4.identity()),
    ...STUDIO_LIGHTS.flat(),
  ]);
  return { extent, radius, uniforms, shadowMatrix };
}
