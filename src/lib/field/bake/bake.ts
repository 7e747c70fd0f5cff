/** Keeps a field's look in maps, on a mesh of few triangles. */
import { longestSide, ORIGIN } from '$lib/core/geometry';
import { wordsOf, type Picture } from '$lib/core/picture';
import type { Progress } from '$lib/core/progress';
import { shareOut } from '$lib/core/tasks';
import { meshBounds, triangleCount, type Mesh, type MeshMaterial } from '$lib/mesh/mesh';
import { bandsOf, coverageOf, ownersOfTexels, paddedMap, texelSizeOf } from '$lib/mesh/texels';
import { unwrap } from '$lib/mesh/unwrap/unwrap';
import { valuesOf, type Field } from '../field';
import { paintKind } from '../kinds/paint';
import mapsTask from './maps.task';

export interface BakeOptions {
  /** Of the maps, in texels. */
  readonly size: number;
  /** In degrees. */
  readonly creaseAngle: number;
  /** How far away things still shade each other, in percent of the longest side. */
  readonly occlusion: number;
}

export interface BakedMesh {
  readonly mesh: Mesh;
  readonly charts: number;
  /** The share of the maps that triangles cover. */
  readonly coverage: number;
  readonly texelSize: number;
  /** The share of the mesh near which the field has no surface. */
  readonly missed: number;
}

/** Occlusion changes slowly, so it is found at no more than so many places across the maps. */
const OCCLUSION_PLACES = 512;
/** As a share of the longest side. */
const LONGEST_NORMAL_STEP = 0.004;

function branchesOf(field: Field): Field[] {
  const found = new Set([field]);
  for (const { children } of found) for (const child of children) found.add(child);
  return [...found];
}

const largestOf = (fields: readonly Field[], measure: (field: Field) => number): number =>
  fields.reduce((most, field) => Math.max(most, measure(field)), 0);

const glowOf = (field: Field): number =>
  field.kind === paintKind.name ? Math.max(...valuesOf(paintKind, field).emission) : 0;

const facetSizeOf = ({ octree }: Field): number => (octree ? octree.size / 2 ** octree.levels : 0);

/** Blurs the squares of occlusion away, each chart by itself. */
function smoothOcclusion({ pixels, width }: Picture, charts: Int32Array, stride: number): void {
  const reach = Math.ceil(stride / 2);
  for (const step of [1, width]) {
    const before = pixels.slice();
    for (let texel = 0; texel < charts.length; texel++) {
      if (charts[texel] < 0) continue;
      let [sum, count] = [0, 0];
      for (let other = texel - reach * step; other <= texel + reach * step; other += step) {
        if (charts[other] !== charts[texel]) continue;
        sum += before[4 * other];
        count++;
      }
      pixels[4 * texel] = Math.round(sum / count);
    }
  }
}

/** Its levels of detail are left out. */
export async function bake(
  { positions, indices, normals, parts }: Mesh,
  field: Field,
  { size, creaseAngle, occlusion }: BakeOptions,
  progress: Progress,
): Promise<BakedMesh> {
  const { mesh, charts, chartCount } = await unwrap(
    { positions, indices, normals, parts },
    size,
    (done, stage) => progress(0.3 * done, stage),
    creaseAngle,
  );
  const [side, texelSize] = [longestSide(meshBounds(mesh)), texelSizeOf(mesh, size)];
  const branches = branchesOf(field);
  // Normals that were taken within one of an octree's cells would show its facets.
  const facetStep = Math.min(largestOf(branches, facetSizeOf) / 2, LONGEST_NORMAL_STEP * side);
  const peakEmission = largestOf(branches, glowOf);
  const occlusionStride = Math.max(2, Math.ceil(size / OCCLUSION_PLACES));
  const owners = ownersOfTexels(mesh.uvs, size);
  const bands = await shareOut(
    mapsTask,
    {
      ...{ field, mesh, charts, size, texelSize, peakEmission, occlusionStride },
      normalStep: Math.max(texelSize / 4, facetStep),
      occlusionReach: (occlusion / 100) * side,
    },
    bandsOf(owners, size, occlusionStride),
    (done) => progress(0.3 + 0.7 * done, 'Baking'),
  );

  const mapOf = (name: 'color' | 'emission' | 'finish' | 'normal'): Picture =>
    paddedMap(
      name,
      size,
      bands.map((band) => band[name]),
    );
  const finish = mapOf('finish');
  const chartsOfTexels = owners.map((triangle) => (triangle < 0 ? -1 : charts[triangle]));
  smoothOcclusion(finish, chartsOfTexels, occlusionStride);
  const emission = mapOf('emission');
  const glows = wordsOf(emission).some((word) => (word & 0xffffff) !== 0);
  const material: MeshMaterial = {
    color: [1, 1, 1],
    emission: glows ? [peakEmission, peakEmission, peakEmission] : ORIGIN,
    roughness: 1,
    metalness: 1,
    maps: { color: mapOf('color'), finish, normal: mapOf('normal'), ...(glows && { emission }) },
  };
  const ownedCount = owners.reduce((sum, triangle) => sum + Number(triangle >= 0), 0);
  const byTriangle = new Uint32Array(triangleCount(mesh));
  return {
    mesh: { ...mesh, materials: { list: [material], byTriangle } },
    charts: chartCount,
    coverage: coverageOf(mesh.uvs),
    texelSize,
    missed: bands.reduce((sum, { missed }) => sum + missed, 0) / ownedCount,
  };
}
