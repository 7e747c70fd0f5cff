import type { Mesh } from '$lib/mesh/mesh';
import { vertexColors } from './writer';

/** What a format holds besides triangles and colours. One that holds levels of detail holds maps too. */
export type Extras = 'maps' | 'levels';

/** What is left of the mesh in such a format, and what the user should know. */
export function heldPartOf(whole: Mesh, holds?: Extras): { mesh: Mesh; warnings: string[] } {
  if (holds === 'levels') return { mesh: whole, warnings: [] };
  const { levels, ...mesh } = whole;
  const warnings = levels?.length
    ? ['Only the finest level of detail is written. Export GLB to keep them all.']
    : [];
  if (holds === 'maps' || !mesh.materials?.list.some(({ maps }) => maps)) return { mesh, warnings };
  return {
    mesh: { positions: mesh.positions, indices: mesh.indices, colors: vertexColors(mesh) },
    warnings: [
      ...warnings,
      'The baked maps are left out of this file. Export GLB or OBJ to keep them.',
    ],
  };
}
