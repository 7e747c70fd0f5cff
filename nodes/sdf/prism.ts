import { prism } from '$lib/field/kinds/prism';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, COUNT, FIELD_OUTPUT, LENGTH, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/prism',
  title: 'Prism',
  description: 'An upright prism on a regular polygon.',
  keywords: 'hexagon triangle polygon primitive hex pentagon octagon nut ngon',
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    sides: { ...COUNT, default: 6, min: 3, max: 256, help: 'How many sides it has.' },
    radius: { ...LENGTH, default: 0.5, main: true, axes: 'xz', help: 'From the axis to a corner.' },
    height: { ...LENGTH, default: 1, axes: 'y', help: 'From end to end.' },
    rounding: { ...AMOUNT, default: 0, help: 'The radius of its edges.' },
    ...SHAPE,
  },
  evaluate: ({ params }) =>
    placeShape(prism(params.sides, params.radius, params.height, params.rounding), params),
});
