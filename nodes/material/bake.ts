import { COAT } from '$lib/features/material/coat';
import { defineNode } from '$lib/graph/define-node';

export default defineNode({
  type: 'material/bake',
  title: 'Bake scattering',
  description:
    'Works out a coat’s scattered light ahead, for 92 directions of the light and of the eye.',
  keywords: 'atlas precompute subsurface sss cache',
  heavy: true,
  inputs: {
    field: { type: 'field', help: 'Straight from a Coat node, whose resolution it takes.' },
  },
  outputs: {
    field: {
      type: 'field',
      help: 'It draws sooner, but other shapes no longer shade its scattered light.',
    },
  },
  params: {},
  async evaluate({ inputs: { field }, progress }) {
    const coat = COAT.of(field);
    if (!coat)
      throw new Error('Wire it straight to a Coat node, and move or copy the field afterwards.');
    const baked = (await import('$lib/features/material/passes/bake')).bake(coat, progress);
    return {
      outputs: { field: COAT.on(field, { ...coat, baked }) },
      stats: { bytes: baked.texels.byteLength },
    };
  },
});
