import { torus } from '$lib/field/kinds/round-shapes';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_OUTPUT, LENGTH, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/torus',
  title: 'Torus',
  description: 'A ring that lies flat.',
  keywords: 'donut doughnut primitive ring hoop tyre tire handle loop',
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    radius: {
      ...LENGTH,
      default: 0.5,
      main: true,
      axes: 'xz',
      help: 'From the centre to the middle of the tube.',
    },
    thickness: {
      ...LENGTH,
      default: 0.15,
      range: [0, 0.5],
      main: true,
      axes: 'y',
      help: 'The radius of the tube.',
    },
    ...SHAPE,
  },
  evaluate: ({ params }) => placeShape(torus(params.radius, params.thickness), params),
});
