import { sampleCount } from '$lib/features/volume/volume';
import { defineNode } from '$lib/graph/define-node';
import { COMPUTE } from '../shared';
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
  params: { ...SAMPLING, ...COMPUTE },
  async evaluate({ inputs: { field }, params, progress }) {
    const [{ latticeOver, sampleSignal, signalOf }, { samplingJob }, { computeOn }] =
      await Promise.all([
        import('$lib/features/volume/sources'),
        import('$lib/field/bulk/job'),
        import('$lib/gpu/compute'),
      ]);
    const signal = signalOf(field);
    const grid = latticeOver(signal.box, params.lattice, params.resolution);
    const { result, ranOn, warnings } = await computeOn(
      params.compute,
      samplingJob(field, signal.box, sampleCount(grid), Float32Array.BYTES_PER_ELEMENT),
      (device) => sampleSignal(signal, grid, progress, device),
    );
    const outcome = volumeOutcome(result, warnings);
    return { ...outcome, stats: { ...outcome.stats, ranOn } };
  },
});
