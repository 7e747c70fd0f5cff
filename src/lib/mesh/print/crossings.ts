/** Where a ray enters and leaves a mesh's shells. */
import { dot, normalize, vectorAt, type Vector } from '$lib/core/geometry';
import type { Rays } from '../bvh/rays';
import { areaNormal, type Mesh } from '../mesh';

export interface Crossing {
  readonly triangle: number;
  readonly distance: number;
  /** 1 where it leaves by a face's front, and −1 where it enters. */
  readonly sign: number;
}

const normal = new Float64Array(3);

export function normalOf({ positions, indices }: Mesh, triangle: number): Vector {
  areaNormal(positions, indices, triangle, normal);
  return normalize(vectorAt(normal, 0));
}

/** Nearest first. A ray through an edge meets both its triangles, and they count once. */
export function crossingsAlong(
  mesh: Mesh,
  rays: Rays,
  from: Vector,
  direction: Vector,
): Crossing[] {
  return Array.from({ length: rays.aim(from, direction).crossAll() }, (_, at) => ({
    triangle: rays.triangles[at],
    distance: rays.distances[at],
    sign: Math.sign(dot(normalOf(mesh, rays.triangles[at]), direction)),
  }))
    .sort((a, b) => a.distance - b.distance)
    .filter(
      ({ distance, sign }, at, all) =>
        at === 0 || sign !== all[at - 1].sign || distance > 1.00001 * all[at - 1].distance,
    );
}
