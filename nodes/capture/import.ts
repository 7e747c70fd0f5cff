import { IMAGE_EXTENSIONS } from '$lib/formats/image/extensions';
import { defineNode } from '$lib/graph/define-node';
import { pathsOf } from '$lib/graph/parameters';

export default defineNode({
  type: 'capture/import',
  title: 'Import images',
  description: 'Reads one image, several, or a ZIP archive of them.',
  keywords: 'load open photo frames footage sequence png jpeg video pictures jpg',
  heavy: true,
  inputs: {},
  outputs: { images: { type: 'images', help: 'In their order.' } },
  params: {
    file: {
      kind: 'files',
      default: '',
      extensions: [...IMAGE_EXTENSIONS, 'zip'],
      main: true,
      help: 'One name, or a list of names.',
    },
  },
  async evaluate({ params, readFile, progress }) {
    const { readPictures } = await import('$lib/formats/image/pictures');
    const images = await readPictures(readFile, pathsOf(params.file), progress);
    const [{ width, height }] = images;
    return { outputs: { images }, stats: { images: images.length, width, height } };
  },
});
