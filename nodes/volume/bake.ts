import { defineNode } from '$lib/graph/define-node';
import { SAMPLING, VOLUME_OUTPUT, volumeOutcome } from './shared';

export default defineNode({
  type: 'volume/bake',
  title: 'Bake to volume',
  description:
    'Samples a field’s distances on a lattice, which then costs the same however many shapes it had.',
  keywords: 'freeze cache voxel grid bcc vdb flatten',
  heavy: true,
  converts: { outputs: ['volume'] },
  inputs: { field: { type: 'field', help: 'The field to freeze. Its colours are not kept.' } },
  outputs: VOLUME_OUTPUT,
  params: SAMPLING,
  async evaluate({ inputs: { field }, params, progress }) {
    const { sampleSignal, signalOf } = await import('$lib/features/volume/sources');
    return volumeOutcome(
      sampleSignal(signalOf(field), params.lattice, params.resolution, progress),
    );
  },
});
