import { defineNode } from '$lib/graph/define-node';
import { PRESETS } from '$lib/features/material/layer';
import { MATERIAL_OUTPUT, THICKNESS } from './shared';

export default defineNode({
  type: 'material/preset',
  title: 'Measured layer',
  description: 'A layer of enamel or dentin, with published coefficients.',
  keywords: 'preset tooth subsurface scattering sss enamel dentin ivory teeth',
  inputs: {},
  outputs: MATERIAL_OUTPUT,
  params: {
    tissue: {
      kind: 'choice',
      options: ['enamel', 'dentin'],
      default: 'enamel',
      main: true,
      help: 'Which one.',
    },
    ...THICKNESS,
  },
  statisticUnits: { absorption: '/mm', scattering: '/mm', thickness: 'mm' },
  evaluate({ params: { tissue, thickness } }) {
    const layer = { ...PRESETS[tissue], thickness };
    return { outputs: { material: [layer] }, stats: layer };
  },
});
