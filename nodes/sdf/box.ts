import { box } from '$lib/field/kinds/box';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, FIELD_OUTPUT, LENGTH, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/box',
  title: 'Box',
  description: 'A box, with rounded edges if wanted.',
  keywords:
    'cube rounded wall primitive block brick cuboid crate slab platform floor plank beam blockout greybox graybox brush',
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    size: {
      ...LENGTH,
      kind: 'vector',
      default: [1, 1, 1],
      main: true,
      axes: 'xyz',
      help: 'Its width, height and depth.',
    },
    rounding: { ...AMOUNT, default: 0, help: 'The radius of its edges.' },
    ...SHAPE,
  },
  evaluate: ({ params }) => placeShape(box(params.size, params.rounding), params),
});
