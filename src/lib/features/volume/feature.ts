/** Sampled volumes on Cartesian and BCC lattices. */
import { defineFeature } from '$lib/editor/feature';
import type { ArrivingNode } from '$lib/graph/importers';
import type { ValuesOf } from '$lib/graph/value-type';
import { VOLUME_EXTENSIONS } from './formats/extensions';
import { volume } from './value-types';

const valueTypes = { volume };

declare module '$lib/graph/sockets' {
  interface SocketValues extends ValuesOf<typeof valueTypes> {}
}

export default defineFeature({
  families: { volume: '#9db4ff' },
  categories: [
    { heading: 'Volumes', order: 15, nodes: 'volume/import volume/surface volume/bake volume' },
  ],
  valueTypes,
  importers: [
    {
      extensions: VOLUME_EXTENSIONS,
      companions: ['raw'],
      isShown: true,
      nodes: ({ files: [file] }): ArrivingNode[] => [
        // Scanners have Z up.
        { type: 'volume/import', params: { file, fit: true, up: 'z' } },
        { type: 'volume/surface', params: {} },
      ],
    },
  ],
  examples: [
    {
      file: 'scans.json',
      title: 'A mesh and a volume',
      summary: 'Both imported, one baked and one converted',
      topic: 'Measured shapes',
    },
    {
      file: 'lattices.json',
      title: 'Ripples on a lattice',
      summary: 'A test signal, rebuilt from its samples by four filters',
      topic: 'Measured shapes',
    },
  ],
});
