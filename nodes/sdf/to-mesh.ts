import { defineNode } from '$lib/graph/define-node';
import { meshStats } from '$lib/mesh/mesh';
import { COUNT, MESH_OUTPUT, MESH_UNITS } from '../shared';

const MOST_RESOLUTION = 1024;

export default defineNode({
  type: 'sdf/to-mesh',
  title: 'Field to mesh',
  description:
    'Turns a field into a closed mesh that never crosses itself, keeping its sharp edges, thin walls and colours.',
  keywords:
    'remesh polygonize contour convert mesher triangulate marching cubes dual contouring polygonise polygons',
  version: 4,
  heavy: true,
  converts: { outputs: ['mesh'] },
  inputs: { field: { type: 'field', help: 'The field to mesh.' } },
  outputs: MESH_OUTPUT,
  params: {
    resolution: {
      ...COUNT,
      default: 128,
      min: 4,
      max: MOST_RESOLUTION,
      range: [16, 256],
      veryHeavyAt: 384,
      help: 'The number of cells along the longest side.',
    },
    refine: {
      ...COUNT,
      default: 3,
      min: 0,
      max: 3,
      range: [0, 3],
      main: false,
      help: 'How many times cells may be halved where a wall or a gap is too thin for them.',
    },
  },
  statisticUnits: { ...MESH_UNITS, cellSize: 'length', finestCellSize: 'length' },
  async evaluate({ inputs, params, progress }) {
    const [{ fieldToMesh }, { meshingWarnings }, { withParts }] = await Promise.all([
      import('$lib/field/contour/to-mesh'),
      import('$lib/field/contour/warnings'),
      import('$lib/field/mesh-parts'),
    ]);
    const result = await fieldToMesh(inputs.field, params.resolution, progress, {
      levels: params.refine,
    });
    const { mesh, cellSize, finestCellSize } = result;
    return {
      outputs: { mesh: withParts(mesh, inputs.field) },
      stats: { ...meshStats(mesh), cellSize, finestCellSize },
      warnings: meshingWarnings(result, params, MOST_RESOLUTION),
    };
  },
});
