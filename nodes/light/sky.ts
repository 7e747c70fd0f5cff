import { defineNode } from '$lib/graph/define-node';
import { lightColor, NON_NEGATIVE } from '../shared';

export default defineNode({
  type: 'light/sky',
  title: 'Sky',
  description: 'Soft light from all round, and the colour of the backdrop.',
  keywords: 'ambient environment background light world hdri skybox dome backdrop fill',
  inputs: {},
  outputs: { light: { type: 'light', help: 'For a viewer.' } },
  params: {
    color: { kind: 'color', default: '#b4c4e0', main: true, help: 'Of the light from above.' },
    ground: { kind: 'color', default: '#66605c', help: 'Of the light from below.' },
    strength: {
      ...NON_NEGATIVE,
      default: 0.7,
      range: [0, 2],
      main: true,
      help: 'Multiplies both.',
    },
    backdrop: {
      kind: 'color',
      default: '#191b21',
      main: true,
      help: 'What shows behind the scene. It gives no light.',
    },
  },
  evaluate: ({ params: { color, ground, strength, backdrop } }) => ({
    outputs: {
      light: {
        kind: 'sky',
        color: lightColor(color, strength),
        ground: lightColor(ground, strength),
        backdrop: lightColor(backdrop, 1),
      },
    },
  }),
});
