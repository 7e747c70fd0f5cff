import { combine, intersectionKind } from '$lib/field/kinds/combine';
import { defineNode } from '$lib/graph/define-node';
import { BLEND, blendOf, FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/intersection',
  title: 'Intersection',
  description: 'Keeps what lies inside all of the fields.',
  keywords: 'boolean overlap common clip csg intersect mask crop',
  inputs: {
    fields: { type: 'field', list: true, needsFirst: true, help: 'The fields that must overlap.' },
  },
  outputs: FIELD_OUTPUT,
  params: BLEND,
  evaluate: ({ inputs, params }) => ({
    outputs: { field: combine(intersectionKind, inputs.fields, blendOf(params)) },
  }),
});
