import { combine, differenceKind } from '$lib/field/kinds/combine';
import { defineNode } from '$lib/graph/define-node';
import { BLEND, blendOf, FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/difference',
  title: 'Difference',
  description: 'Carves the other fields out of the first.',
  keywords:
    'subtract cut carve boolean hole csg minus negative remove erase drill subtraction window doorway',
  inputs: {
    fields: {
      type: 'field',
      list: true,
      needsFirst: true,
      labels: ['Keep', 'Remove'],
      help: 'The field to keep, and then those to take from it.',
    },
  },
  outputs: FIELD_OUTPUT,
  params: {
    ...BLEND,
    paintCut: {
      kind: 'boolean',
      default: false,
      help: 'Give the cut the material of the field that made it.',
    },
  },
  evaluate({ inputs, params }) {
    const blend = { ...blendOf(params), keepMaterial: !params.paintCut };
    return { outputs: { field: combine(differenceKind, inputs.fields, blend) } };
  },
});
