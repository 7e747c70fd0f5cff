import { vectorOf, type Vector } from '$lib/core/geometry';
import type { Mesh } from '$lib/mesh/mesh';
import { contour } from './contour';
import { latticeOf } from './lattice';

/** Meshes any distance function over a grid of `counts` cells. It may have no triangles. */
export function meshOfDistance(
  distance: (point: Vector) => number,
  { origin, cell, counts }: { origin: Vector; cell: number; counts: Vector },
): Mesh {
  const toWorld = (point: Vector): Vector => vectorOf((axis) => origin[axis] + cell * point[axis]);
  return contour(
    latticeOf(counts, (...point) => distance(toWorld(point)) / cell),
    origin,
    cell,
  );
}
