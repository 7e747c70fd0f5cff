import type { Mesh } from '$lib/mesh/mesh';
import { vertexColors } from './writer';

/** For a format that holds neither maps nor levels of detail: what is left of the mesh, and what the user should know. */
export function withoutMaps({ levels, ...mesh }: Mesh): { mesh: Mesh; warnings: string[] } {
  const warnings = levels?.length
    ? ['Only the finest level of detail is written. Export GLB to keep them all.']
    : [];
  if (!mesh.materials?.list.some(({ maps }) => maps)) return { mesh, warnings };
  return {
    mesh: { positions: mesh.positions, indices: mesh.indices, colors: vertexColors(mesh) },
    warnings: [...warnings, 'The baked maps are left out of this file. Export GLB to keep them.'],
  };
}
