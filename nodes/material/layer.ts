import { defineNode } from '$lib/graph/define-node';
import { PRESETS } from '$lib/features/material/layer';
import { LAYER, MATERIAL_OUTPUT } from './shared';

const COEFFICIENTS = { kind: 'vector', min: 0, max: 1e5, main: true } as const;

export default defineNode({
  type: 'material/layer',
  title: 'Layer',
  description: 'A translucent layer, by its physical coefficients.',
  keywords: 'subsurface scattering sss medium absorption volume ior',
  inputs: {},
  outputs: MATERIAL_OUTPUT,
  params: {
    absorption: {
      ...COEFFICIENTS,
      default: PRESETS.enamel.absorption,
      range: [0, 1],
      help: 'For red, green and blue, per millimetre.',
    },
    scattering: {
      ...COEFFICIENTS,
      default: PRESETS.enamel.scattering,
      range: [0, 20],
      help: 'For red, green and blue, per millimetre.',
    },
    ...LAYER,
  },
  evaluate: ({ params }) => ({ outputs: { material: [params] } }),
});
