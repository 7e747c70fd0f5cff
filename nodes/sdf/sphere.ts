import { sphere } from '$lib/field/kinds/sphere';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_OUTPUT, LENGTH, MATERIAL, painted, POSITION } from '../shared';

export default defineNode({
  type: 'sdf/sphere',
  title: 'Sphere',
  description: 'A ball.',
  keywords: 'primitive ball globe orb blob metaball head eye bubble uv',
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    radius: {
      ...LENGTH,
      default: 0.5,
      main: true,
      axes: 'xyz',
      help: 'From the centre to the surface.',
    },
    ...POSITION,
    ...MATERIAL,
  },
  evaluate: ({ params }) => ({
    outputs: { field: painted(sphere(params.radius, params.position), params) },
  }),
});
