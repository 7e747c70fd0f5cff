import { defineNode } from '$lib/graph/define-node';
import { meshStats } from '$lib/mesh/mesh';
import { MESH_OUTPUT, MESH_UNITS } from '../../shared';
import { MILLIMETRES } from '../shared';

export default defineNode({
  type: 'mesh/tooth',
  title: 'Tooth',
  description: 'The crown of an invented incisor or molar, standing on its neck and facing +Z.',
  keywords: 'dental template generate teeth molar incisor crown',
  heavy: true,
  inputs: {},
  outputs: MESH_OUTPUT,
  params: {
    kind: {
      kind: 'choice',
      options: ['incisor', 'molar'],
      default: 'incisor',
      main: true,
      help: 'Which tooth.',
    },
    ...MILLIMETRES,
  },
  statisticUnits: MESH_UNITS,
  async evaluate({ params }) {
    const mesh = (await import('$lib/features/material/tooth')).toothMesh(
      params.kind,
      params.millimetres,
    );
    return { outputs: { mesh }, stats: meshStats(mesh) };
  },
});
