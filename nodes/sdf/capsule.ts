import { capsule } from '$lib/field/kinds/round-shapes';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, FIELD_OUTPUT, LENGTH, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/capsule',
  title: 'Capsule',
  description: 'An upright rod with round ends.',
  keywords: 'pill limb primitive arm leg finger sausage stick rod',
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    radius: { ...LENGTH, default: 0.25, main: true, axes: 'xz', help: 'Of the rod and its ends.' },
    length: {
      ...AMOUNT,
      default: 0.7,
      range: [0, 2],
      main: true,
      axes: 'y',
      help: 'Between the centres of its ends.',
    },
    ...SHAPE,
  },
  evaluate: ({ params }) => placeShape(capsule(params.radius, params.length), params),
});
