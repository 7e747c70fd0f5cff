import { defineNode } from '$lib/graph/define-node';
import { meshStats } from '$lib/mesh/mesh';
import { COUNT, LENGTH, MESH_OUTPUT, MESH_UNITS } from '../shared';

export default defineNode({
  type: 'mesh/torus-knot',
  title: 'Torus knot',
  description: 'Makes a mesh of a tube that winds round a torus.',
  keywords: 'generate trefoil pretzel',
  heavy: true,
  version: 2,
  inputs: {},
  outputs: MESH_OUTPUT,
  params: {
    turns: { ...COUNT, default: 2, max: 20, help: 'How often it goes round the axis.' },
    loops: { ...COUNT, default: 3, max: 20, help: 'How often it goes through the hole.' },
    radius: {
      ...LENGTH,
      default: 0.85,
      help: 'From the centre to the outermost middle of the tube.',
    },
    thickness: { ...LENGTH, default: 0.15, range: [0, 0.5], help: 'The radius of the tube.' },
    segments: {
      ...COUNT,
      default: 400,
      min: 8,
      max: 8000,
      range: [8, 800],
      main: false,
      help: 'Rings along the tube.',
    },
    sides: {
      ...COUNT,
      default: 48,
      min: 3,
      max: 256,
      range: [3, 64],
      main: false,
      help: 'Vertices in each ring.',
    },
  },
  statisticUnits: MESH_UNITS,
  async evaluate({ params }) {
    const mesh = (await import('$lib/mesh/generate')).torusKnot(params);
    return { outputs: { mesh }, stats: meshStats(mesh) };
  },
});
