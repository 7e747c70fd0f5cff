import { boxCenter, longestSide } from '$lib/core/geometry';
import { buildBvh } from './bvh/build';
import { nearestDistances } from './bvh/nearest';
import { meshBounds, type Mesh } from './mesh';

/** The unsigned distance to a mesh, one point at a time. It is fastest for a point near the last. */
export function distanceToMesh(mesh: Mesh): (x: number, y: number, z: number) => number {
  const bounds = meshBounds(mesh);
  const size = 2 * longestSide(bounds) || 1;
  const origin = boxCenter(bounds).map((middle) => middle - size / 2);
  const unit = Float32Array.from(mesh.positions, (value, at) => (value - origin[at % 3]) / size);
  const measure = nearestDistances(buildBvh(unit, mesh.indices));
  return (x, y, z) =>
    size * measure((x - origin[0]) / size, (y - origin[1]) / size, (z - origin[2]) / size);
}
