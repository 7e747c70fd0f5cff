import { defineTask } from '$lib/core/tasks';
import { layoutIn, usingAtlas, type ChartLayout } from './atlas';

/** Some triangles that lie together, with their vertices split at creases. */
export interface Cluster {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly indices: Uint32Array;
}

/** Above 1,000, xatlas lets no chart cross a crease, where a normal map would show a seam. */
const CREASE_WEIGHT = 1001;

/** A share is a cluster, and its result is its charts, with UVs in the cluster's own lengths. */
export default defineTask(
  'charts',
  () =>
    ({ positions, normals, indices }: Cluster): ChartLayout =>
      usingAtlas((atlas) => {
        atlas.addMesh({
          vertexPositionData: positions,
          vertexPositionStride: 12,
          vertexNormalData: normals,
          vertexNormalStride: 12,
          vertexCount: positions.length / 3,
          indexData: indices,
          indexCount: indices.length,
        });
        // xatlas hands out no chart until it has packed them.
        atlas.generate(
          { normalSeamWeight: CREASE_WEIGHT },
          { resolution: 256, rotateCharts: false, blockAlign: true },
        );
        const { uvs, ...layout } = layoutIn(atlas, 0);
        const texelsPerUnit = atlas.texelsPerUnit || 1;
        return { ...layout, uvs: uvs.map((value) => value / texelsPerUnit) };
      }),
);
