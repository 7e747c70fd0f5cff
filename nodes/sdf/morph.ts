import { morph } from '$lib/field/kinds/combine';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/morph',
  title: 'Morph',
  description: 'A shape and material part of the way from one field to another.',
  keywords: 'mix interpolate lerp tween shapekey transition',
  inputs: {
    from: { type: 'field', help: 'The field at 0.' },
    to: { type: 'field', help: 'The field at 1.' },
  },
  outputs: FIELD_OUTPUT,
  params: {
    amount: {
      kind: 'number',
      default: 0.5,
      min: 0,
      max: 1,
      range: [0, 1],
      main: true,
      help: '0 is the first field, and 1 the second.',
    },
  },
  evaluate: ({ inputs, params }) => ({
    outputs: { field: morph(inputs.from, inputs.to, params.amount) },
  }),
});
