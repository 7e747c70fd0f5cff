import { defineNode } from '$lib/graph/define-node';
import { coated, MOST_LAYERS } from '$lib/features/material/coat';
import { PRESETS } from '$lib/features/material/layer';
import { diffuseColorOf } from '$lib/features/material/lobes';
import { COUNT, LENGTH, NON_NEGATIVE, POSITIVE } from '../shared';
import { BODY_INPUT } from './shared';

const STRENGTH = { ...NON_NEGATIVE, max: 10, range: [0, 1], group: 'Surface' } as const;

export default defineNode({
  type: 'material/coat',
  title: 'Coat',
  description: 'Makes a body of translucent layers, which light travels through.',
  keywords: 'subsurface scattering sss apply material enamel translucent clearcoat gloss wet veins',
  inputs: {
    ...BODY_INPUT,
    material: {
      type: 'material',
      optional: true,
      help: 'Its layers. Without them, enamel over dentin.',
    },
  },
  outputs: {
    field: {
      type: 'field',
      help: 'It can be moved, scaled, copied, joined and cut, and keeps its coat.',
    },
  },
  params: {
    resolution: {
      ...COUNT,
      default: 32,
      min: 16,
      max: 64,
      range: [16, 64],
      main: false,
      help: 'Texels along a side of the real-time scattering maps: the nearest of 16, 32 and 64.',
    },
    wetness: {
      ...STRENGTH,
      default: 1,
      range: [0, 3],
      main: true,
      help: 'The strength of the highlight. 1 is a film of water.',
    },
    ridges: {
      ...STRENGTH,
      default: 0.3,
      help: 'How much fine level ridges break up the highlight.',
    },
    ridgeSpacing: {
      ...LENGTH,
      default: 0.5,
      unit: 'mm',
      group: 'Surface',
      help: 'From one ridge to the next.',
    },
    fissures: { ...STRENGTH, default: 0, main: true, help: 'How darkly grooves are stained.' },
    fissureRadius: {
      ...LENGTH,
      default: 1,
      range: [0, 4],
      unit: 'mm',
      group: 'Surface',
      help: 'Grooves tighter than this are stained.',
    },
    veins: {
      ...STRENGTH,
      default: 0,
      range: [0, 2],
      help: 'How darkly it is veined, as marble is.',
    },
    veinSpacing: {
      ...POSITIVE,
      default: 20,
      min: 0.01,
      range: [1, 60],
      unit: 'mm',
      group: 'Surface',
      help: 'From one vein to the next.',
    },
  },
  evaluate({ inputs: { body, material }, params: { resolution, ...finish } }) {
    const stack = material ?? [PRESETS.enamel, PRESETS.dentin];
    if (stack.length > MOST_LAYERS) {
      throw new Error(
        `A body can have ${MOST_LAYERS} layers, and this material has ${stack.length}.`,
      );
    }
    return {
      outputs: {
        field: coated(
          { body, stack, finish, resolution: 2 ** Math.round(Math.log2(resolution)) },
          diffuseColorOf(stack),
        ),
      },
    };
  },
});
