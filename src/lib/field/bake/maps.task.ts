import {
  add,
  cross,
  dot,
  growBox,
  length,
  longestSide,
  normalize,
  scale,
  subtract,
  type Vector,
} from '$lib/core/geometry';
import { defineTask } from '$lib/core/tasks';
import { meshBounds } from '$lib/mesh/mesh';
import { forEachTexel, linearTexel, srgbTexel, type TexelBand } from '$lib/mesh/texels';
import type { UnwrappedMesh } from '$lib/mesh/unwrap/unwrap';
import type { Field } from '../field';
import { FEW_SHAPES, pruneForSampling } from '../prune/sampling';
import { gradientAt, samplerOf } from '../sampler';
import { surfaceAt, type Surface } from '../surface';
import { landOnSurface } from './landing';
import { opennessAt } from './occlusion';

export interface Baking {
  readonly field: Field;
  readonly mesh: UnwrappedMesh;
  readonly charts: Int32Array;
  readonly size: number;
  readonly texelSize: number;
  /** The field's gradient is taken over twice this length. */
  readonly normalStep: number;
  readonly occlusionReach: number;
  /** Occlusion is found once for each chart in a square of so many texels a side. */
  readonly occlusionStride: number;
  /** What white stands for in the emission map. */
  readonly peakEmission: number;
}

export interface BakedBand extends Record<'color' | 'emission' | 'finish' | 'normal', Uint32Array> {
  /** How many texels found no surface. */
  readonly missed: number;
}

/** How far from the mesh the surface may be, as a share of its longest side. */
const SEARCH_REACH = 0.1;
const PRUNING_CELLS = 32 ** 3;
/** In texels, on a rotated grid. The last two are asked only if the first two differ. */
const PROBES = [
  [0.375, 0.125],
  [-0.375, -0.125],
  [0.125, -0.375],
  [-0.125, 0.375],
];
const VISIBLE_STEP = 0.02;

const differ = (one: Surface, other: Surface): boolean =>
  length(subtract(one.color, other.color)) +
    length(subtract(one.emission, other.emission)) +
    Math.abs(one.roughness - other.roughness) +
    Math.abs(one.metalness - other.metalness) >
  VISIBLE_STEP;

/** The inverse of a shader's x · tangent + y · bitangent + z · normal, which MikkTSpace leaves unnormalised. */
function inTangentSpace(wanted: Vector, tangent: Vector, normal: Vector, sign: number): Vector {
  const bitangent = scale(cross(normal, tangent), sign);
  return normalize([
    sign * dot(wanted, cross(bitangent, normal)),
    sign * dot(wanted, cross(normal, tangent)),
    sign * dot(wanted, cross(tangent, bitangent)),
  ]);
}

/** A share is a band of the maps, and its result is their texels. */
export default defineTask('maps', (baking: Baking) => {
  const { field, mesh, charts, size, texelSize, occlusionReach, occlusionStride } = baking;
  const bounds = meshBounds(mesh);
  const searchReach = SEARCH_REACH * longestSide(bounds);
  const region = growBox(bounds, Math.max(searchReach, occlusionReach));
  const { sample, fieldNear } =
    field.shapeCount > FEW_SHAPES
      ? pruneForSampling(field, region, Infinity, PRUNING_CELLS)
      : { sample: samplerOf(field), fieldNear: () => field };
  const nearestOccluder = Math.max(2 * texelSize, 4 * baking.normalStep, occlusionReach / 32);

  function surfacesAround(point: Vector, tangent: Vector, normal: Vector): Surface[] {
    const bitangent = cross(normal, tangent);
    const surfaces: Surface[] = [];
    for (const [along, across] of PROBES) {
      if (surfaces.length === 2 && !differ(surfaces[0], surfaces[1])) break;
      const arm = add(scale(tangent, along * texelSize), scale(bitangent, across * texelSize));
      const probe = add(point, arm);
      surfaces.push(surfaceAt(fieldNear(probe), probe));
    }
    return surfaces;
  }

  return (band: TexelBand): BakedBand => {
    const [color, emission, finish, normals] = [0, 1, 2, 3].map(
      () => new Uint32Array(band.owners.length),
    );
    const opennesses = new Map<number, number>();
    let missed = 0;
    forEachTexel(mesh, size, band, (texel, place) => {
      const triangle = band.owners[texel];
      const [normal, tangent] = [place.blend(mesh.normals, 3), place.blend(mesh.tangents, 4)];
      const facing = normalize(normal);
      const landed = landOnSurface(sample, place.position, facing, searchReach, texelSize);
      const point = landed ?? place.position;
      if (!landed) missed++;

      const gradient = gradientAt(sample, point, baking.normalStep);
      // Otherwise it has come upon the far side of a thin wall.
      const isFront = landed !== undefined && dot(gradient, facing) > 0;
      const [x, y, z] = isFront
        ? inTangentSpace(gradient, tangent, normal, mesh.tangents[12 * triangle + 3])
        : [0, 0, 1];
      normals[texel] = linearTexel((x + 1) / 2, (y + 1) / 2, (z + 1) / 2);

      const [column, row] = [texel % size, Math.floor(texel / size)];
      const square =
        Math.floor(row / occlusionStride) * size + Math.floor(column / occlusionStride);
      const key = charts[triangle] * band.owners.length + square;
      const openness =
        opennesses.get(key) ??
        (landed ? opennessAt(sample, point, gradient, nearestOccluder, occlusionReach) : 1);
      opennesses.set(key, openness);

      const surfaces = surfacesAround(point, tangent, facing);
      const meanColor = (name: 'color' | 'emission'): Vector =>
        scale(surfaces.map((each) => each[name]).reduce(add), 1 / surfaces.length);
      const mean = (name: 'roughness' | 'metalness'): number =>
        surfaces.reduce((sum, each) => sum + each[name], 0) / surfaces.length;
      color[texel] = srgbTexel(meanColor('color'));
      finish[texel] = linearTexel(openness, mean('roughness'), mean('metalness'));
      if (baking.peakEmission > 0)
        emission[texel] = srgbTexel(scale(meanColor('emission'), 1 / baking.peakEmission));
    });
    return { color, emission, finish, normal: normals, missed };
  };
});
