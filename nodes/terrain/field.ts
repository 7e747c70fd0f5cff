import { heightsField } from '$lib/features/terrain/kinds/heights';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_OUTPUT, MATERIAL, painted } from '../shared';
import { TERRAIN_INPUT } from './shared';

export default defineNode({
  type: 'terrain/field',
  title: 'Terrain as field',
  description: 'Turns a terrain into a solid block that can be carved, joined and meshed.',
  keywords: 'sdf heightfield convert carve',
  converts: { outputs: ['field'] },
  inputs: TERRAIN_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    ...MATERIAL,
    color: { ...MATERIAL.color, default: '#8a9a62' },
    roughness: { ...MATERIAL.roughness, default: 0.9 },
  },
  evaluate: ({ inputs: { terrain }, params }) => ({
    outputs: { field: painted(heightsField(terrain), params) },
  }),
});
