import { revolve } from '$lib/field/kinds/swept';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_OUTPUT, OUTLINE_INPUT, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/revolve',
  title: 'Revolve',
  description: 'Turns an outline about the Y axis, as a lathe does.',
  keywords: 'lathe vase spin 2d screw turn bottle bowl cup goblet',
  inputs: OUTLINE_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    radius: {
      kind: 'number',
      default: 0,
      range: [0, 2],
      main: true,
      unit: 'length',
      help: "From the axis to the outline's origin.",
    },
    ...SHAPE,
  },
  evaluate: ({ inputs, params }) => placeShape(revolve(inputs.outline, params.radius), params),
});
