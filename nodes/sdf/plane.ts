import { plane } from '$lib/field/kinds/plane';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_OUTPUT, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/plane',
  title: 'Plane',
  description: 'Everything below an endless plane, which is level until it is turned.',
  keywords: 'floor ground half-space primitive infinite water',
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: SHAPE,
  evaluate: ({ params }) => placeShape(plane(), params),
});
