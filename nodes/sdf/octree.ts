import { octreeField } from '$lib/field/kinds/octree';
import { PLACEHOLDER_OCTREE } from '$lib/field/octree/placeholder';
import { defineNode } from '$lib/graph/define-node';
import { COMPUTE, FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/octree',
  title: 'Octree',
  description: 'Turns a mesh into a signed distance field.',
  keywords: 'mesh to field convert voxelize sdf voxel voxelise remesh solid',
  version: 3,
  heavy: true,
  converts: { outputs: ['field'] },
  inputs: {
    mesh: {
      type: 'mesh',
      help: 'It may be open, cracked, inside out or hollow, or be made of parts that overlap.',
    },
  },
  outputs: FIELD_OUTPUT,
  params: {
    maxDepth: {
      kind: 'number',
      default: 8,
      integer: true,
      min: 1,
      max: 10,
      range: [1, 10],
      main: true,
      veryHeavyAt: 10,
      help: 'Each level halves the smallest cell. At 8, the longest side spans 256 of them.',
    },
    triangleThreshold: {
      kind: 'number',
      default: 16,
      integer: true,
      min: 0,
      range: [0, 64],
      help: 'A cell that more triangles touch is always split.',
    },
    tolerance: {
      kind: 'number',
      default: 0.08,
      min: 0,
      max: 10,
      range: [0, 0.2],
      unit: '%',
      help: 'The error to aim for at the surface, as a share of the longest side. Lower is smoother, and larger.',
    },
    sign: {
      kind: 'choice',
      options: ['winding', 'confidence'],
      default: 'winding',
      help: 'How inside is told from outside. Confidence ignores which way faces point, but needs a closed mesh.',
    },
    ...COMPUTE,
  },
  statisticUnits: { cellSize: 'length' },
  placeholder: () => ({ field: octreeField(PLACEHOLDER_OCTREE) }),
  async evaluate({ inputs, params, progress, preview }) {
    const [{ buildOctree, distancesJob }, { computeOn }] = await Promise.all([
      import('$lib/field/octree/build'),
      import('$lib/gpu/compute'),
    ]);
    const settings = { ...params, tolerance: params.tolerance / 100 };
    const { result, ranOn, warnings } = await computeOn(
      params.compute,
      distancesJob(inputs.mesh, settings),
      (device) =>
        buildOctree(inputs.mesh, settings, progress, device, (coarse) =>
          preview({ type: 'field', value: octreeField(coarse) }),
        ),
    );
    return {
      outputs: { field: octreeField(result.octree) },
      stats: { ...result.stats, ranOn },
      warnings: [...warnings, ...result.warnings],
    };
  },
});
