import { cylinder } from '$lib/field/kinds/round-shapes';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, FIELD_OUTPUT, LENGTH, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/cylinder',
  title: 'Cylinder',
  description: 'An upright cylinder, with rounded rims if wanted.',
  keywords: 'disc rod column tube primitive pillar pipe can barrel wheel coin post disk',
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    radius: { ...LENGTH, default: 0.4, main: true, axes: 'xz', help: 'From the axis to the side.' },
    height: { ...LENGTH, default: 1, main: true, axes: 'y', help: 'From end to end.' },
    rounding: { ...AMOUNT, default: 0, help: 'The radius of its edges.' },
    ...SHAPE,
  },
  evaluate: ({ params }) =>
    placeShape(cylinder(params.radius, params.height, params.rounding), params),
});
