/** Finds what a ray meets, on the CPU, so that the answer is exact and never waits for a picture. */
import {
  cross,
  dot,
  length,
  longestSide,
  normalize,
  scale,
  subtract,
  vectorAt,
  type Vector,
} from '$lib/core/geometry';
import { powerOfTenBelow, roundTo } from '$lib/core/rounding';
import type { Field, Sampler } from '$lib/field/field';
import { gradientAt, samplerOf } from '$lib/field/sampler';
import { safeStepsAlong } from '$lib/field/steep-regions';
import { buildMeshBvh, Rays } from '$lib/mesh/bvh/rays';
import { triangleCount, type Mesh } from '$lib/mesh/mesh';
import type { Ray } from '$lib/scene/camera';
import { sceneExtent, type Scene } from '$lib/scene/scene';
import type { Section } from '$lib/scene/section';
import { alongRay } from '../places';
import type { Spot } from './shelf-item';

export type SceneHit = Pick<Spot, 'point' | 'normal' | 'on' | 'isSummit'> & {
  readonly distance: number;
};

export const UP: Vector = [0, 1, 0];

const MOST_STEPS = 600;
/** Beyond these, one ray would take longer than a frame, or its BVH longer than a user waits. */
const MOST_SHAPES = 3000;
const MOST_TRIANGLES = 300_000;

export const canCastInto = ({ field, meshes, models }: Scene): boolean =>
  models.length === 0 &&
  (field?.shapeCount ?? 0) <= MOST_SHAPES &&
  meshes.reduce((sum, mesh) => sum + triangleCount(mesh), 0) <= MOST_TRIANGLES;

/** The stretch of a ray that a section leaves. */
function spanOf({ origin, direction }: Ray, section: Section | undefined): [number, number] {
  if (!section) return [0, Infinity];
  const [above, rise] = [
    dot(origin, section.normal) - section.offset,
    dot(direction, section.normal),
  ];
  if (above > 0) return rise < 0 ? [-above / rise, Infinity] : [Infinity, Infinity];
  return [0, rise > 0 ? -above / rise : Infinity];
}

/** The nearest point of the surface to one that is close to it, and the normal there. */
export function ontoSurface(
  sample: Sampler,
  near: Vector,
  precision: number,
): Pick<SceneHit, 'point' | 'normal'> {
  let point = near;
  for (let round = 0; round < 3; round++) {
    const gradient = gradientAt(sample, point, precision);
    point = subtract(
      point,
      scale(gradient, sample(...point) / Math.max(dot(gradient, gradient), 0.01)),
    );
  }
  return { point, normal: normalize(gradientAt(sample, point, precision)) };
}

function hitField(
  field: Field,
  ray: Ray,
  [near, far]: [number, number],
  precision: number,
  section?: Section,
): SceneHit | undefined {
  const sample = samplerOf(field);
  const safeStep = safeStepsAlong(field, ray.origin, ray.direction);
  const at = (distance: number): number => sample(...alongRay(ray, distance));
  if (near > 0 && at(near) < 0)
    return { point: alongRay(ray, near), normal: section!.normal, on: 'field', distance: near };
  let [distance, isInside] = [near, at(near) < precision];
  for (let step = 0; step < MOST_STEPS && distance < far; step++) {
    const value = at(distance);
    if (value >= precision) isInside = false;
    else if (!isInside)
      return { ...ontoSurface(sample, alongRay(ray, distance), precision), on: 'field', distance };
    distance += Math.max(safeStep(distance, value), precision);
  }
  return undefined;
}

const raysByMesh = new WeakMap<Mesh, Rays>();

function hitMesh(mesh: Mesh, ray: Ray, [near, far]: [number, number]): SceneHit | undefined {
  const rays = raysByMesh.get(mesh) ?? new Rays(buildMeshBvh(mesh));
  raysByMesh.set(mesh, rays);
  const triangle = rays.aim(alongRay(ray, near), ray.direction).findNearest(far - near);
  if (triangle < 0) return undefined;
  const [a, b, c] = [0, 1, 2].map((corner) =>
    vectorAt(mesh.positions, 3 * mesh.indices[3 * triangle + corner]),
  );
  const distance = near + rays.distances[0];
  return {
    point: alongRay(ray, distance),
    normal: facing(cross(subtract(b, a), subtract(c, a)), ray),
    on: 'mesh',
    distance,
  };
}

/** The unit normal on the side that the ray comes from. */
export const facing = (normal: Vector, { direction }: Ray): Vector =>
  scale(normalize(normal), dot(normal, direction) > 0 ? -1 : 1);

/** The ground is the level that the scene stands on. */
export function hitGround(scene: Scene, ray: Ray, far: number): SceneHit | undefined {
  const height = sceneExtent(scene).min[1];
  const distance = (height - ray.origin[1]) / ray.direction[1];
  if (!(ray.direction[1] < 0 && distance > 0 && distance < far)) return undefined;
  const [x, , z] = alongRay(ray, distance);
  return { point: [x, height, z], normal: UP, on: 'ground', distance };
}

/** The nearest field or mesh. `precision` is how near a ray must pass to count as touching. */
export function castRay(
  scene: Scene,
  ray: Ray,
  section: Section | undefined,
  precision: number,
): SceneHit | undefined {
  const extent = sceneExtent(scene);
  const [near, far] = spanOf(ray, section);
  const span: [number, number] = [
    near,
    Math.min(far, 50 * longestSide(extent) + length(subtract(ray.origin, extent.min))),
  ];
  if (span[0] >= span[1]) return undefined;
  return [
    scene.field && hitField(scene.field, ray, span, precision, section),
    ...scene.meshes.map((mesh) => hitMesh(mesh, ray, span)),
  ]
    .filter((hit) => hit !== undefined)
    .sort((a, b) => a.distance - b.distance)
    .at(0);
}

/** The height of the first surface at or under a point, or else of the ground. It is found to within `precision`. */
export function floorUnder(scene: Scene, point: Vector, precision: number): number {
  const hit = castRay(scene, { origin: point, direction: [0, -1, 0] }, undefined, precision / 10);
  return roundTo(
    Math.max(hit?.point[1] ?? -Infinity, sceneExtent(scene).min[1]),
    powerOfTenBelow(precision) / 10,
  );
}
