import { ellipsoid } from '$lib/field/kinds/ellipsoid';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_OUTPUT, LENGTH, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/ellipsoid',
  title: 'Ellipsoid',
  description: 'A ball with its own radius on each axis.',
  keywords: 'egg oval primitive spheroid pebble squash',
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    radii: {
      ...LENGTH,
      kind: 'vector',
      default: [0.6, 0.35, 0.45],
      main: true,
      axes: 'xyz',
      help: 'Along X, Y and Z.',
    },
    ...SHAPE,
  },
  evaluate: ({ params }) => placeShape(ellipsoid(params.radii), params),
});
