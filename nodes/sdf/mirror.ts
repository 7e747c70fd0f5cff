import { mirror } from '$lib/field/copies';
import { defineNode } from '$lib/graph/define-node';
import { AXIS, BLEND, blendOf, FIELD_INPUT, FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/mirror',
  title: 'Mirror',
  description: 'Adds a field’s reflection to it.',
  keywords: 'symmetry reflect modifier symmetrize symmetrise symmetric flip pair',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    axis: { ...AXIS, default: 'x', help: 'The axis that the mirror faces along.' },
    center: {
      kind: 'number',
      default: 0,
      range: [-2, 2],
      unit: 'length',
      help: 'Where on that axis the mirror stands.',
    },
    ...BLEND,
  },
  evaluate: ({ inputs, params }) => ({
    outputs: { field: mirror(inputs.field, params.axis, params.center, blendOf(params)) },
  }),
});
