import '$lib/registry/features';
import { ORIGIN } from '$lib/core/geometry';
import { sphere } from '$lib/field/kinds/sphere';
import { defineNode } from '$lib/graph/define-node';
import { withStandIns } from '$lib/render/feature-passes';
import { COUNT } from '../shared';

/** No point is inside it. */
const NO_FIELD = sphere(-1, ORIGIN);

export default defineNode({
  type: 'scene/solids',
  title: 'Scene’s solids',
  description: 'Gives what a viewer shows as one field and one mesh, to export.',
  keywords: 'export everything whole gather flatten',
  inputs: { scene: { type: 'scene', help: 'From a Viewer.' } },
  outputs: {
    field: { type: 'field', help: 'All its fields, cut by its blocking planes.' },
    mesh: { type: 'mesh', help: 'All its meshes, terrains and figures.' },
  },
  params: {
    onRequest: {
      kind: 'boolean',
      default: true,
      help: 'In the editor, it and the nodes after it rest until you run them, so that they slow no edit. The command line always runs them.',
    },
    detail: {
      ...COUNT,
      default: 256,
      min: 8,
      max: 1024,
      range: [16, 512],
      main: false,
      help: 'The most cells along a side of a terrain. Figures get as many triangles as that makes.',
    },
  },
  isOnRequest: ({ onRequest }) => onRequest !== false,
  review: async () => (await import('$lib/graph/unused-solids')).reviewUnusedSolids,
  async evaluate({ inputs, params }) {
    const [{ lossesOf, withoutSolvedLight }, { joinMeshes }] = await Promise.all([
      import('$lib/scene/solids'),
      import('$lib/mesh/join'),
    ]);
    const { field, meshes } = await withStandIns(withoutSolvedLight(inputs.scene), params.detail);
    if (!field && meshes.length === 0) throw new Error('The scene holds nothing solid.');
    return {
      outputs: { field: field ?? NO_FIELD, mesh: joinMeshes(meshes) },
      warnings: lossesOf(inputs.scene),
    };
  },
});
