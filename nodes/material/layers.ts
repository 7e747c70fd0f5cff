import { defineNode } from '$lib/graph/define-node';
import { MATERIAL_OUTPUT } from './shared';

export default defineNode({
  type: 'material/layers',
  title: 'Stack of layers',
  description:
    'Puts layers on each other. On a body the last is the core, and the others are its coat.',
  keywords: 'subsurface scattering sss combine mix layered',
  inputs: {
    layers: {
      type: 'material',
      list: true,
      labels: ['Outermost', 'Under that'],
      help: 'From the outside in.',
    },
  },
  outputs: MATERIAL_OUTPUT,
  params: {},
  evaluate: ({ inputs }) => ({ outputs: { material: inputs.layers.flat() } }),
});
