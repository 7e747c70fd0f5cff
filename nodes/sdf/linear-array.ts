import { linearArray } from '$lib/field/copies';
import { defineNode } from '$lib/graph/define-node';
import { BLEND, blendOf, COUNT, FIELD_INPUT, FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/linear-array',
  title: 'Linear array',
  description: 'Repeats a field in a row.',
  keywords: 'repeat copies stairs modifier duplicate clone cloner row fence pattern instance',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    count: {
      ...COUNT,
      default: 3,
      veryHeavyAt: 5000,
      help: 'How many there are, with the original.',
    },
    step: {
      kind: 'vector',
      default: [1.2, 0, 0],
      range: [-2, 2],
      main: true,
      unit: 'length',
      help: 'From one to the next.',
    },
    ...BLEND,
  },
  evaluate: ({ inputs, params }) => ({
    outputs: { field: linearArray(inputs.field, params.count, params.step, blendOf(params)) },
  }),
});
