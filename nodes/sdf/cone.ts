import { cone } from '$lib/field/kinds/round-shapes';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, FIELD_OUTPUT, LENGTH, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/cone',
  title: 'Cone',
  description: 'An upright cone, pointed or cut off.',
  keywords: 'frustum spike primitive pyramid funnel horn nose taper',
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    radius: { ...LENGTH, default: 0.5, main: true, axes: 'xz', help: 'At the bottom.' },
    topRadius: { ...AMOUNT, default: 0, axes: 'xz', help: 'At the top; 0 makes a point.' },
    height: { ...LENGTH, default: 1, main: true, axes: 'y', help: 'From bottom to top.' },
    ...SHAPE,
  },
  evaluate: ({ params }) =>
    placeShape(cone(params.radius, params.topRadius, params.height), params),
});
