import { longestSide } from '$lib/core/geometry';
import { defineNode } from '$lib/graph/define-node';
import { meshBounds, meshStats, triangleCount } from '$lib/mesh/mesh';
import { COUNT, MESH_OUTPUT, MESH_UNITS, POSITIVE } from '../shared';

export default defineNode({
  type: 'mesh/simplify',
  title: 'Simplify',
  description:
    'Takes triangles away, to an error or a budget, keeping creases and colour borders and never making the surface cross itself.',
  keywords:
    'decimate reduce optimise optimize low poly polygons triangle budget lod levels of detail collapse',
  heavy: true,
  inputs: { mesh: { type: 'mesh', help: 'The mesh to simplify.' } },
  outputs: MESH_OUTPUT,
  params: {
    error: {
      ...POSITIVE,
      default: 0.1,
      min: 0.001,
      max: 100,
      range: [0, 1],
      unit: '%',
      main: true,
      help: 'The farthest that the surface may move, in percent of the longest side. It holds while Triangles is 0.',
    },
    triangles: {
      ...COUNT,
      default: 0,
      min: 0,
      range: [0, 20_000],
      help: 'The most triangles to leave, whatever the error. With 0, Error decides.',
    },
    levels: {
      ...COUNT,
      default: 1,
      max: 8,
      range: [1, 5],
      main: false,
      help: 'How many levels of detail a GLB gets. Each has half the triangles of the one before.',
    },
    keepColors: {
      kind: 'boolean',
      default: true,
      help: 'Spend triangles on the colours of vertices. Turn it off if only the shape matters.',
    },
  },
  statisticUnits: { ...MESH_UNITS, error: '%', distance: 'length', levelErrors: '%' },
  async evaluate({ inputs, params, progress }) {
    const [{ simplifyMesh }, { simplifyingWarnings }] = await Promise.all([
      import('$lib/mesh/simplify/simplify'),
      import('$lib/mesh/simplify/warnings'),
    ]);
    const goal = { ...params, error: params.error / 100 };
    const result = simplifyMesh(inputs.mesh, goal, progress);
    const { mesh, errors } = result;
    return {
      outputs: { mesh },
      stats: {
        ...meshStats(mesh),
        trianglesBefore: triangleCount(inputs.mesh),
        error: 100 * errors[0],
        distance: errors[0] * longestSide(meshBounds(inputs.mesh)),
        ...(mesh.levels && {
          levelTriangles: [mesh, ...mesh.levels].map(triangleCount),
          levelErrors: errors.map((error) => 100 * error),
        }),
      },
      warnings: simplifyingWarnings(inputs.mesh, goal, result),
    };
  },
});
