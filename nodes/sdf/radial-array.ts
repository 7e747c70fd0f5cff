import { radialArray } from '$lib/field/copies';
import { defineNode } from '$lib/graph/define-node';
import { AXIS, BLEND, blendOf, COUNT, FIELD_INPUT, FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/radial-array',
  title: 'Radial array',
  description: 'Repeats a field round an axis through the origin, as a ring or a spiral.',
  keywords:
    'repeat copies circular polar helix modifier duplicate clone cloner around spiral pattern',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    count: { ...COUNT, default: 6, veryHeavyAt: 5000, help: 'How many there are.' },
    radius: {
      kind: 'number',
      default: 1,
      range: [0, 3],
      main: true,
      unit: 'length',
      help: 'How far each is moved from the axis.',
    },
    axis: { ...AXIS, main: false, help: 'The axis that they stand round.' },
    arc: {
      kind: 'number',
      default: 360,
      range: [0, 720],
      unit: '°',
      help: 'The angle that they spread over.',
    },
    rise: {
      kind: 'number',
      default: 0,
      range: [0, 4],
      unit: 'length',
      help: 'How far along the axis the last one is from the first.',
    },
    ...BLEND,
  },
  evaluate: ({ inputs, params }) => ({
    outputs: { field: radialArray(inputs.field, params, blendOf(params)) },
  }),
});
