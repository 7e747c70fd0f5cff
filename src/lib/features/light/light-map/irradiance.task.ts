import {
  add,
  cross,
  dot,
  length,
  normalize,
  scale,
  subtract,
  vectorAt,
  type Vector,
} from '$lib/core/geometry';
import { defineTask } from '$lib/core/tasks';
import { Rays, type MeshBvh } from '$lib/mesh/bvh/rays';
import { areaNormal, type Mesh } from '$lib/mesh/mesh';
import { forEachTexel, type TexelBand } from '$lib/mesh/texels';

export interface Transfer {
  readonly mesh: Mesh & Required<Pick<Mesh, 'uvs' | 'normals'>>;
  readonly size: number;
  readonly lit: Pick<Mesh, 'positions' | 'indices'>;
  readonly bvh: MeshBvh;
  /** Over π, for each of the lit mesh's vertices. */
  readonly irradiance: Float32Array;
  /** How far apart the two meshes may be. */
  readonly reach: number;
}

/** A share is a band of the light map. Its result has three numbers a texel, which are NaN where no light is known. */
export default defineTask('irradiance', ({ mesh, size, lit, bvh, irradiance, reach }: Transfer) => {
  const rays = new Rays(bvh);
  const facing = new Float64Array(3);

  function lightOn(triangle: number, point: Vector): Vector {
    const vertices = vectorAt(lit.indices, 3 * triangle);
    const arms = vertices.map((vertex) => subtract(vectorAt(lit.positions, 3 * vertex), point));
    const areas = arms.map((_, at) => length(cross(arms[(at + 1) % 3], arms[(at + 2) % 3])));
    const total = areas[0] + areas[1] + areas[2];
    return vertices
      .map((vertex, at) => scale(vectorAt(irradiance, 3 * vertex), areas[at] / total))
      .reduce(add);
  }

  /** From the nearest lit surface along the normal that faces the same way. */
  function lightAt(point: Vector, normal: Vector): Vector | undefined {
    const count = rays.aim(subtract(point, scale(normal, reach)), normal).crossAll(2 * reach);
    let [nearest, offset] = [-1, Infinity];
    for (let hit = 0; hit < count; hit++) {
      areaNormal(lit.positions, lit.indices, rays.triangles[hit], facing);
      const way = rays.distances[hit] - reach;
      if (dot(vectorAt(facing, 0), normal) > 0 && Math.abs(way) < Math.abs(offset))
        [nearest, offset] = [rays.triangles[hit], way];
    }
    return nearest < 0 ? undefined : lightOn(nearest, add(point, scale(normal, offset)));
  }

  return (band: TexelBand) => {
    const found = new Float32Array(3 * band.owners.length).fill(NaN);
    forEachTexel(mesh, size, band, (texel, place) => {
      const light = lightAt(place.position, normalize(place.blend(mesh.normals, 3)));
      if (light) found.set(light, 3 * texel);
    });
    return found;
  };
});
