import { PATCH_LIGHTS } from '$lib/features/light/display/lit-mesh';
import { defineNode } from '$lib/graph/define-node';
import { COUNT } from '../shared';
import { LIGHTING_INPUT, LIT_OUTPUTS } from './shared';

export default defineNode({
  type: 'light/display',
  title: 'Light display',
  description:
    'Shows bounced light as flat patches, splatted, or by final shooting, without solving it again.',
  keywords: 'patches splat shooting interleaved radiosity lightmap',
  heavy: true,
  converts: { outputs: ['mesh'] },
  inputs: LIGHTING_INPUT,
  outputs: LIT_OUTPUTS,
  params: {
    method: {
      kind: 'choice',
      options: ['flat', 'splatted', 'shooting'],
      default: 'shooting',
      main: true,
      help: 'Shooting lights each pixel by every patch. It shows splatted while the camera moves, and exports so.',
    },
    interleave: {
      ...COUNT,
      default: 4,
      max: 16,
      help: 'For shooting: a square of pixels this wide shares the patches out. Wider is quicker and blurrier.',
    },
    level: {
      ...COUNT,
      default: 1,
      min: 0,
      max: 6,
      range: [0, 3],
      help: 'For shooting: 0 takes the smallest patches, and each level up a quarter as many.',
    },
  },
  async evaluate({ inputs: { light }, params, progress }) {
    const { bakeColors } = await import('$lib/features/light/display/baked');
    const { showAs } = await import('$lib/features/light/display/show-as');
    const shown = showAs(light, params, progress);
    const count = PATCH_LIGHTS.of(shown)?.count;
    return {
      outputs: { light: { ...light, shown }, mesh: bakeColors(shown) },
      stats: count === undefined ? undefined : { patchLights: count },
    };
  },
});
