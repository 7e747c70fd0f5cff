import { defineNode } from '$lib/graph/define-node';
import { meshStats } from '$lib/mesh/mesh';
import { COUNT, MESH_OUTPUT, MESH_UNITS } from '../shared';

export default defineNode({
  type: 'sdf/to-mesh',
  title: 'Field to mesh',
  description: 'Turns a field into a closed mesh, keeping its sharp edges and colours.',
  keywords:
    'remesh polygonize contour convert mesher triangulate marching cubes dual contouring polygonise polygons',
  version: 3,
  heavy: true,
  converts: { outputs: ['mesh'] },
  inputs: { field: { type: 'field', help: 'The field to mesh.' } },
  outputs: MESH_OUTPUT,
  params: {
    resolution: {
      ...COUNT,
      default: 128,
      min: 4,
      max: 512,
      range: [16, 256],
      veryHeavyAt: 384,
      help: 'The number of cells along the longest side.',
    },
  },
  statisticUnits: { ...MESH_UNITS, cellSize: 'length' },
  async evaluate({ inputs, params, progress }) {
    const { fieldToMesh } = await import('$lib/field/contour/to-mesh');
    const { mesh, cellSize, isCropped } = await fieldToMesh(
      inputs.field,
      params.resolution,
      progress,
    );
    return {
      outputs: { mesh },
      stats: { ...meshStats(mesh), cellSize },
      warnings: isCropped
        ? ['The field is endless, and was cut to a box round its other shapes.']
        : [],
    };
  },
});
