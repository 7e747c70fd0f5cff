import { mottle } from '$lib/field/kinds/mottle';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT, LENGTH, NON_NEGATIVE, OCTAVES, SEED } from '../shared';

export default defineNode({
  type: 'sdf/mottle',
  title: 'Mottle',
  description: 'Stains a surface with light and dark patches, and leaves its shape alone.',
  keywords:
    'noise texture concrete stone speckle colour dirt grunge stain granite spots procedural',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    contrast: {
      ...NON_NEGATIVE,
      default: 0.6,
      max: 1,
      range: [0, 1],
      main: true,
      help: 'At 0 the colour stays as it is.',
    },
    size: {
      ...LENGTH,
      default: 0.12,
      range: [0, 0.5],
      main: true,
      help: 'The width of the largest patches.',
    },
    ...OCTAVES,
    ...SEED,
  },
  evaluate: ({ inputs, params }) => ({
    outputs: {
      field: mottle(inputs.field, params.contrast, params.size, params.octaves, params.seed),
    },
  }),
});
