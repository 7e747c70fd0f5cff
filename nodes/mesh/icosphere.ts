import { defineNode } from '$lib/graph/define-node';
import { meshStats } from '$lib/mesh/mesh';
import { LENGTH, MESH_OUTPUT, MESH_UNITS } from '../shared';

export default defineNode({
  type: 'mesh/icosphere',
  title: 'Icosphere',
  description: 'Makes a mesh of a faceted ball from an icosahedron.',
  keywords: 'generate icosahedron gem geodesic polyhedron lowpoly faceted',
  heavy: true,
  inputs: {},
  outputs: MESH_OUTPUT,
  params: {
    radius: { ...LENGTH, default: 0.5, main: true, help: 'From the centre to each vertex.' },
    subdivisions: {
      kind: 'number',
      default: 1,
      integer: true,
      min: 0,
      max: 7,
      range: [0, 7],
      main: true,
      help: 'How often each face is cut in four.',
    },
  },
  statisticUnits: MESH_UNITS,
  async evaluate({ params }) {
    const mesh = (await import('$lib/mesh/generate')).icosphere(params.radius, params.subdivisions);
    return { outputs: { mesh }, stats: meshStats(mesh) };
  },
});
