import { defineNode } from '$lib/graph/define-node';
import { SAMPLING, VOLUME_OUTPUT, volumeOutcome } from './shared';

export default defineNode({
  type: 'volume/marschner-lobb',
  title: 'Marschner-Lobb signal',
  description: 'Samples the usual test signal for filters, whose ripples grow finer outwards.',
  keywords: 'volume test ripples bcc',
  heavy: true,
  inputs: {},
  outputs: VOLUME_OUTPUT,
  params: SAMPLING,
  async evaluate({ params, progress }) {
    const { latticeOver, MARSCHNER_LOBB, sampleSignal } =
      await import('$lib/features/volume/sources');
    const grid = latticeOver(MARSCHNER_LOBB.box, params.lattice, params.resolution);
    return volumeOutcome(await sampleSignal(MARSCHNER_LOBB, grid, progress));
  },
});
