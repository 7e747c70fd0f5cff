import { displace } from '$lib/field/kinds/displace';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT, LENGTH, OCTAVES, SEED } from '../shared';

export default defineNode({
  type: 'sdf/displace',
  title: 'Displace',
  description: 'Roughens a surface with noise.',
  keywords: 'noise rock bump modifier rough lumpy displacement distort perlin organic',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    amount: {
      kind: 'number',
      default: 0.06,
      range: [0, 0.3],
      main: true,
      unit: 'length',
      help: 'The most that the surface moves in or out.',
    },
    size: {
      ...LENGTH,
      default: 0.3,
      range: [0, 1],
      main: true,
      help: 'The width of the largest bumps.',
    },
    ...OCTAVES,
    ...SEED,
  },
  evaluate: ({ inputs, params }) => ({
    outputs: {
      field: displace(inputs.field, params.amount, params.size, params.octaves, params.seed),
    },
  }),
});
