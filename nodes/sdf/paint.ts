import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT, MATERIAL, painted } from '../shared';

export default defineNode({
  type: 'sdf/paint',
  title: 'Paint',
  description: 'Gives a whole field one material, in place of any that it had.',
  keywords:
    'material colour color metal glow tint albedo diffuse emission emissive shiny matte roughness metallic gold chrome pbr bsdf principled',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: MATERIAL,
  evaluate: ({ inputs, params }) => ({ outputs: { field: painted(inputs.field, params) } }),
});
