import { add, cross, dot, ORIGIN, scale, subtract, type Vector } from '$lib/core/geometry';
import { valuesOf } from '$lib/field/field';
import { paintKind } from '$lib/field/kinds/paint';
import { pruneForSampling } from '$lib/field/prune/sampling';
import { surfaceAt } from '$lib/field/surface';
import { cornerColor, meshBounds, meshGlows, type Mesh, type MeshMaterial } from '$lib/mesh/mesh';
import type { Solids } from './gather';
import { cornersOf, FIELD, type Surfaces } from './surfaces';

/** The albedo and the emitted radiance at a point of one of the surfaces' triangles. */
export type Materials = (triangle: number, point: Vector) => MeshMaterial;

function colorOnMesh(mesh: Mesh, triangle: number, point: Vector): Vector {
  if (!mesh.colors) return cornerColor(mesh, 3 * triangle);
  const corners = cornersOf(mesh, triangle);
  const normal = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
  const arms = corners.map((corner) => subtract(corner, point));
  // Clamped, because a cap takes its colour from a triangle at its rim, and its points lie outside
  // that triangle.
  const weights = arms.map((_, corner) =>
    Math.max(dot(normal, cross(arms[(corner + 1) % 3], arms[(corner + 2) % 3])), 1e-300),
  );
  const total = weights[0] + weights[1] + weights[2];
  return weights
    .map((weight, corner) => scale(cornerColor(mesh, 3 * triangle + corner), weight / total))
    .reduce(add);
}

export function glows({ meshes, field }: Solids): boolean {
  const reached = new Set(field && [field]);
  for (const each of reached) {
    if (each.kind === paintKind.name && Math.max(...valuesOf(paintKind, each).emission) > 0)
      return true;
    for (const child of each.children) reached.add(child);
  }
  return meshes.some(meshGlows);
}

export function materialsOf({ meshes, field }: Solids, surfaces: Surfaces): Materials {
  const { sources, rays } = surfaces;
  const pruned = field && pruneForSampling(field, meshBounds(surfaces), rays.size / 50, 24 ** 3);
  return (triangle, point) => {
    if (sources.mesh[triangle] === FIELD) return surfaceAt(pruned!.fieldNear(point), point);
    const mesh = meshes[sources.mesh[triangle]];
    const own = sources.isAdded[triangle]
      ? undefined
      : mesh.materials?.list[sources.material[triangle]];
    return {
      color: colorOnMesh(mesh, sources.triangle[triangle], point),
      emission: own?.emission ?? ORIGIN,
    };
  };
}
