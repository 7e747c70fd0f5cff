import { vectorOf, type Vector } from '$lib/core/geometry';
import type { Mesh } from '$lib/mesh/mesh';
import { chunksOf } from './chunks';
import { contourer, placeInWorld } from './contour';
import { latticeOf } from './lattice';
import { weld } from './weld';

/** Meshes any distance function over a grid of `counts` cells. It may have no triangles. */
export function meshOfDistance(
  distance: (point: Vector) => number,
  { origin, cell, counts }: { origin: Vector; cell: number; counts: Vector },
): Mesh {
  const toWorld = (point: Vector): Vector => vectorOf((axis) => origin[axis] + cell * point[axis]);
  const lattice = latticeOf(counts, (...point) => distance(toWorld(point)) / cell);
  return placeInWorld(weld(chunksOf(counts).map(contourer(lattice))), origin, cell);
}
