/** Solved light, carried over to a map on another mesh of the same surfaces. */
import { joinArrays } from '$lib/core/arrays';
import { CLAY } from '$lib/core/color';
import { longestSide, ORIGIN, scale, vectorAt } from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { shareOut } from '$lib/core/tasks';
import { buildMeshBvh } from '$lib/mesh/bvh/rays';
import { meshBounds, triangleCount, type Mesh } from '$lib/mesh/mesh';
import { withNormals } from '$lib/mesh/normals';
import { bandsOf, ownersOfTexels, paddedMap, srgbTexel } from '$lib/mesh/texels';
import { unwrap } from '$lib/mesh/unwrap/unwrap';
import { VERTEX_LIGHT } from '../display/lit-mesh';
import irradianceTask from './irradiance.task';

/** How far apart the two meshes may be, as a share of the longest side. */
const REACH = 0.05;
/** The rest are clipped, so that the glare beside a lamp does not take all 256 steps. */
const UNCLIPPED = 0.999;

export interface LightMapped {
  readonly mesh: Mesh;
  /** What white stands for. */
  readonly intensity: number;
  /** The share of the mesh that is near no lit surface. */
  readonly missed: number;
}

/** A mesh that has maps keeps their UVs and their size. */
export async function bakeLightMap(
  plain: Mesh,
  lit: Mesh,
  wantedSize: number,
  progress: Progress,
): Promise<LightMapped> {
  const { list, byTriangle }: NonNullable<Mesh['materials']> = plain.materials ?? {
    list: [{ color: plain.colors ? [1, 1, 1] : CLAY, emission: ORIGIN }],
    byTriangle: new Uint32Array(triangleCount(plain)),
  };
  if (plain.uvs && list.some(({ maps }) => !maps || maps.color !== list[0].maps?.color))
    throw new Error('These meshes have maps of their own. Bake their light before you join them.');
  const size = list[0].maps?.color?.width ?? wantedSize;
  const mesh = plain.uvs
    ? { ...(await withNormals(plain)), uvs: plain.uvs }
    : (await unwrap(plain, size, (done, stage) => progress(0.3 * done, stage))).mesh;

  const { direct, bounced } = VERTEX_LIGHT.of(lit)!;
  const owners = ownersOfTexels(mesh.uvs, size);
  const transfer = {
    mesh: { ...mesh, materials: undefined },
    size,
    lit: { positions: lit.positions, indices: lit.indices },
    bvh: buildMeshBvh(lit),
    irradiance: direct.map((part, at) => part + bounced[at]),
    reach: REACH * longestSide(meshBounds(mesh)),
  };
  const found = joinArrays(
    await shareOut(irradianceTask, transfer, bandsOf(owners, size), (done) =>
      progress(0.3 + 0.7 * done, 'Baking light'),
    ),
  );
  const known = found.filter((part) => !Number.isNaN(part)).sort();
  if (known.length === 0)
    throw new Error('The mesh is nowhere near the surfaces that the light was solved for.');
  const intensity = known[Math.floor(UNCLIPPED * known.length)] || 1;
  const words = new Uint32Array(size * size).map((_, texel) =>
    Number.isNaN(found[3 * texel])
      ? 0
      : srgbTexel(scale(vectorAt(found, 3 * texel), 1 / intensity)),
  );
  const light = paddedMap('light', size, [words]);
  const litList = list.map((material) => ({
    ...material,
    maps: { ...material.maps, light },
    lightIntensity: intensity,
  }));
  return {
    mesh: { ...mesh, materials: { list: litList, byTriangle } },
    intensity,
    missed: 1 - known.length / 3 / owners.filter((triangle) => triangle >= 0).length,
  };
}
