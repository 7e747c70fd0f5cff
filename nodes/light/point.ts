import { defineNode } from '$lib/graph/define-node';
import { LAMP, lightColor, NON_NEGATIVE, POSITION } from '../shared';

export default defineNode({
  type: 'light/point',
  title: 'Point light',
  description: 'Light from one place, in place of the studio’s.',
  keywords: 'bulb lamp omni spot spotlight torch candle lantern',
  inputs: {},
  outputs: { light: { type: 'light', help: 'For a viewer.' } },
  params: {
    strength: {
      ...NON_NEGATIVE,
      default: 4,
      range: [0, 20],
      main: true,
      help: 'At 1, a white wall one unit away is white.',
    },
    ...LAMP,
    position: {
      ...POSITION.position,
      default: [1, 2, 1],
      unit: 'length',
      help: 'Where it is. Inside a shape, it is shut in unless Shadows is off.',
    },
  },
  evaluate: ({ params: { position, color, strength, softness, shadows } }) => ({
    outputs: {
      light: { kind: 'point', position, color: lightColor(color, strength), softness, shadows },
    },
  }),
});
