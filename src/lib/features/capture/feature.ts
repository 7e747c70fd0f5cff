/** Shapes measured from images: pipes from fisheye frames, and stereo pairs. */
import { defineFeature } from '$lib/editor/feature';
import { IMAGE_EXTENSIONS } from '$lib/formats/image/extensions';
import { overlay } from '$lib/graph/overlay-type';
import type { ValuesOf } from '$lib/graph/value-type';
import { depths, images, lens, matches, pairs, poses } from './value-types';

const valueTypes = { images, lens, matches, poses, pairs, depths, overlay };

declare module '$lib/graph/sockets' {
  interface SocketValues extends ValuesOf<typeof valueTypes> {}
}

export default defineFeature({
  families: { capture: '#7fd8e8' },
  categories: [
    {
      heading: 'Pipe capture',
      order: 16,
      nodes:
        'capture/import capture/lens capture/camera capture/regularize capture/match capture/poses capture/rectify capture/depths capture/wall capture',
    },
  ],
  valueTypes,
  importers: [
    {
      extensions: IMAGE_EXTENSIONS,
      companions: [],
      isShown: true,
      takesSeveral: true,
      nodes: ({ files }) => [{ type: 'capture/import', params: { file: files } }],
    },
  ],
  examples: [
    {
      file: 'pipe.json',
      title: 'Pipe inspection',
      summary: 'A dent, a joint and a crack, found from fisheye frames',
      topic: 'Measured shapes',
    },
    {
      file: 'stereo.json',
      title: 'Depth from two views',
      summary: 'Dense matching of a stereo pair',
      topic: 'Measured shapes',
    },
  ],
});
