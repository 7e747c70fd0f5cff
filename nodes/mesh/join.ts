import { defineNode } from '$lib/graph/define-node';
import { meshStats } from '$lib/mesh/mesh';
import { MESH_OUTPUT, MESH_UNITS } from '../shared';

export default defineNode({
  type: 'mesh/join',
  title: 'Join meshes',
  description: 'Puts meshes together as one, each with its own colours and materials.',
  keywords: 'merge combine append together',
  heavy: true,
  inputs: { meshes: { type: 'mesh', list: true, help: 'Where they overlap, they are not cut.' } },
  outputs: MESH_OUTPUT,
  params: {},
  statisticUnits: MESH_UNITS,
  async evaluate({ inputs }) {
    const mesh = (await import('$lib/mesh/join')).joinMeshes(inputs.meshes);
    return { outputs: { mesh }, stats: meshStats(mesh) };
  },
});
