/** xatlas, by way of watlas. */
import { Atlas, Initialize } from 'watlas';

// A task cannot wait once it has begun, so this is done as its module loads.
await Initialize();

/** Triangles laid flat. */
export interface ChartLayout {
  readonly indices: Uint32Array;
  readonly uvs: Float32Array;
  /** For each vertex. It is −1 in a triangle that has no area. */
  readonly charts: Int32Array;
}

export function usingAtlas<Result>(use: (atlas: Atlas) => Result): Result {
  const atlas = new Atlas();
  try {
    return use(atlas);
  } finally {
    atlas.delete();
  }
}

/** Of one of the atlas's meshes, with UVs in texels. */
export function layoutIn(atlas: Atlas, index: number): ChartLayout {
  const mesh = atlas.getMesh(index);
  const indices = new Uint32Array(mesh.indexCount);
  mesh.getIndexArray(indices);
  const uvs = new Float32Array(2 * mesh.vertexCount);
  const charts = new Int32Array(mesh.vertexCount).map((_, vertex) => {
    const { uv, chartIndex } = mesh.getVertex(vertex);
    uvs.set(uv, 2 * vertex);
    return chartIndex;
  });
  return { indices, uvs, charts };
}
