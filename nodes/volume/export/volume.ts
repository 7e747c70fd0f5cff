import { extensionOf } from '$lib/core/paths';
import { quote } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';
import { VOLUME_INPUT } from '../shared';

export default defineNode({
  type: 'export/volume',
  title: 'Export volume',
  description: 'Writes a volume as an NRRD file.',
  keywords: 'save download voxels nrrd',
  heavy: true,
  inputs: VOLUME_INPUT,
  outputs: {},
  params: {
    file: { kind: 'text', default: 'volume.nrrd', main: true, help: 'The name of the file.' },
  },
  async evaluate({ inputs: { volume }, params: { file } }) {
    if (extensionOf(file) !== 'nrrd') throw new Error(`The name ${quote(file)} must end in .nrrd.`);
    const bytes = (await import('$lib/features/volume/formats/nrrd')).writeNrrd(volume);
    return { outputs: {}, stats: { bytes: bytes.length }, files: [{ name: file, bytes }] };
  },
});
