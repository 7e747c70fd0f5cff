import { gridArray } from '$lib/field/copies';
import { defineNode } from '$lib/graph/define-node';
import { BLEND, blendOf, COUNT, FIELD_INPUT, FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/grid-array',
  title: 'Grid array',
  description: 'Repeats a field in rows, columns and layers, centred on the original.',
  keywords: 'repeat copies lattice modifier duplicate clone cloner tile matrix pattern instance',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    counts: {
      ...COUNT,
      kind: 'vector',
      default: [3, 1, 3],
      veryHeavyAt: 20_000,
      help: 'How many there are along each axis.',
    },
    spacing: {
      kind: 'vector',
      default: [1.2, 1.2, 1.2],
      range: [0, 3],
      main: true,
      unit: 'length',
      help: 'From one to the next along each axis.',
    },
    ...BLEND,
  },
  evaluate: ({ inputs, params }) => ({
    outputs: { field: gridArray(inputs.field, params.counts, params.spacing, blendOf(params)) },
  }),
});
