import { boxCenter, isEmpty, ORIGIN } from '$lib/core/geometry';
import { extentOf } from '$lib/field/bounds';
import { elongate } from '$lib/field/kinds/elongate';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, FIELD_INPUT, FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/elongate',
  title: 'Elongate',
  description: 'Lengthens a field through its middle, and leaves its ends as they are.',
  keywords: 'stretch modifier extend lengthen',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    lengths: {
      ...AMOUNT,
      kind: 'vector',
      default: [0.5, 0, 0],
      range: [0, 2],
      main: true,
      help: 'How much is added along each axis.',
    },
  },
  evaluate({ inputs: { field }, params }) {
    const extent = extentOf(field);
    return {
      outputs: {
        field: elongate(field, params.lengths, isEmpty(extent) ? ORIGIN : boxCenter(extent)),
      },
    };
  },
});
