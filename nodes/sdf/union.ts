import { union } from '$lib/field/kinds/combine';
import { defineNode } from '$lib/graph/define-node';
import { BLEND, blendOf, FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/union',
  title: 'Union',
  description: 'Joins fields into one, and blends their materials where it blends their shapes.',
  keywords:
    'add merge combine boolean smooth csg join weld fuse blend goop melt metaball folder plus',
  inputs: { fields: { type: 'field', list: true, help: 'The fields to join.' } },
  outputs: FIELD_OUTPUT,
  params: BLEND,
  evaluate: ({ inputs, params }) => ({ outputs: { field: union(inputs.fields, blendOf(params)) } }),
});
