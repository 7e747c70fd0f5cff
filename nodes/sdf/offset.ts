import { offset } from '$lib/field/kinds/offset';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/offset',
  title: 'Offset',
  description: 'Moves the surface outward, or inward.',
  keywords:
    'grow shrink inflate dilate erode round modifier bevel fillet fatten thicken expand puff',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    distance: {
      kind: 'number',
      default: 0.05,
      range: [-0.25, 0.25],
      main: true,
      unit: 'length',
      help: 'Positive grows it, and negative shrinks it.',
    },
  },
  evaluate: ({ inputs, params }) => ({ outputs: { field: offset(inputs.field, params.distance) } }),
});
