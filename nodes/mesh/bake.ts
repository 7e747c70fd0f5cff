import { defineNode } from '$lib/graph/define-node';
import { triangleCount } from '$lib/mesh/mesh';
import { MAP_SIZE, NON_NEGATIVE } from '../shared';

/** Of the mesh. A few texels at a thin wall's rim are not worth a warning. */
const MOST_MISSED = 0.01;

export default defineNode({
  type: 'mesh/bake',
  title: 'Bake',
  description:
    'Unwraps a mesh, and keeps a field’s colour, finish, glow, normals and occlusion in maps on it.',
  keywords: 'texture uv unwrap normal map ambient occlusion ao albedo pbr game asset low poly',
  heavy: true,
  inputs: {
    mesh: { type: 'mesh', help: 'A mesh of few triangles, with any levels of detail.' },
    field: { type: 'field', help: 'The field that the mesh stands for.' },
  },
  outputs: { mesh: { type: 'mesh', help: 'The same triangles, with their maps.' } },
  params: {
    size: { ...MAP_SIZE, help: 'The width of the maps, in texels. Each level of detail has half.' },
    occlusion: {
      ...NON_NEGATIVE,
      default: 15,
      max: 100,
      range: [0, 50],
      unit: '%',
      help: 'How far away things still shade each other, as a share of the longest side.',
    },
    creaseAngle: {
      ...NON_NEGATIVE,
      default: 60,
      max: 180,
      range: [0, 180],
      unit: '°',
      help: 'Faces that meet at more than this get a hard edge, and a seam in the maps.',
    },
  },
  statisticUnits: { texelSize: 'length', coverage: '%' },
  async evaluate({ inputs: { mesh, field }, params, progress }) {
    const [{ bake }, { withParts }, { bakeLevels }] = await Promise.all([
      import('$lib/field/bake/bake'),
      import('$lib/field/mesh-parts'),
      import('$lib/mesh/bake-levels'),
    ]);
    const baked = await bakeLevels(mesh, params.size, progress, (level, size, report) =>
      bake(level.parts ? level : withParts(level, field), field, { ...params, size }, report),
    );
    const { charts, coverage, texelSize, missed } = baked;
    const warnings = [];
    if (missed > MOST_MISSED)
      warnings.push(
        `The field has no surface near ${Math.round(100 * missed)}% of the mesh, which gets no detail there. Wire in the field that the mesh was made from, or keep more triangles.`,
      );
    if (field.hasOwnShading) warnings.push('Translucent materials are baked as a plain colour.');
    return {
      outputs: { mesh: baked.mesh },
      stats: { triangles: triangleCount(mesh), charts, coverage: 100 * coverage, texelSize },
      warnings,
    };
  },
});
