import { SAMPLE_TYPES, VOLUME_EXTENSIONS } from '$lib/features/volume/formats/extensions';
import { defineNode } from '$lib/graph/define-node';
import { LENGTH } from '../shared';
import { VOLUME_OUTPUT, volumeOutcome } from './shared';

const group = 'Raw files';

export default defineNode({
  type: 'volume/import',
  title: 'Import volume',
  description: 'Reads a scan from an NRRD or a raw file.',
  keywords: 'load open ct mri voxels nhdr nrrd medical',
  version: 2,
  heavy: true,
  inputs: {},
  outputs: VOLUME_OUTPUT,
  params: {
    file: {
      kind: 'file',
      default: '',
      extensions: [...VOLUME_EXTENSIONS, 'raw'],
      main: true,
      help: 'The volume file.',
    },
    up: {
      kind: 'choice',
      options: ['y', 'z'],
      default: 'y',
      help: 'The axis that points up in the file.',
    },
    fit: { kind: 'boolean', default: false, help: 'Scale it to Size, and stand it at the origin.' },
    size: { ...LENGTH, default: 2, range: [0, 5], help: 'The longest side, when Fit is on.' },
    samples: {
      kind: 'vector',
      default: [0, 0, 0],
      min: 0,
      integer: true,
      range: [0, 512],
      group,
      help: 'Along each axis. At 0 they come from a name like skull_64x64x32.raw.',
    },
    type: {
      kind: 'choice',
      options: ['auto', ...SAMPLE_TYPES],
      default: 'auto',
      group,
      help: 'Of a sample. Auto goes by the file’s name, or else its length.',
    },
    bigEndian: {
      kind: 'boolean',
      default: false,
      group,
      help: 'The most significant byte comes first.',
    },
    cell: {
      kind: 'vector',
      default: [1, 1, 1],
      min: 1e-9,
      range: [0, 2],
      group,
      unit: 'length',
      help: 'From one sample to the next.',
    },
  },
  async evaluate({ params, readFile }) {
    const { readVolume } = await import('$lib/features/volume/formats/read-volume');
    const { volume, unit, warnings } = await readVolume(readFile, params);
    const outcome = volumeOutcome(volume, warnings);
    return unit ? { ...outcome, stats: { ...outcome.stats, unit } } : outcome;
  },
});
