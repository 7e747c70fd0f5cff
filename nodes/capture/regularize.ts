import { checkFootage } from '$lib/features/capture/lens';
import { defineNode } from '$lib/graph/define-node';
import { NON_NEGATIVE } from '../shared';
import { FOOTAGE_INPUTS } from './shared';

export default defineNode({
  type: 'capture/regularize',
  title: 'Even out light',
  description:
    'Divides each frame by the average of all, which takes the camera’s lamp out of them.',
  keywords: 'illumination regularisation regularization pipe vignette flatten',
  heavy: true,
  inputs: FOOTAGE_INPUTS,
  outputs: {
    images: { type: 'images', help: 'Evenly lit.' },
    illumination: { type: 'images', help: 'The average that they were divided by.' },
  },
  params: {
    smoothing: {
      ...NON_NEGATIVE,
      default: 0.1,
      max: 0.5,
      range: [0, 0.2],
      main: true,
      help: 'Blurs the wall’s pattern out of the average, by this share of the focal length. Hundreds of frames need none.',
    },
    perImage: {
      kind: 'boolean',
      default: true,
      help: 'Also evens out each frame by itself, for a camera that wanders.',
    },
  },
  async evaluate({ inputs: { images, lens }, params, progress }) {
    checkFootage({ frames: images, lens });
    const { regularize } = await import('$lib/features/capture/regularize');
    const { frames, illumination } = regularize({ frames: images, lens }, params, progress);
    return { outputs: { images: frames, illumination: [illumination] } };
  },
});
