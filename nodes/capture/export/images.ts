import { extensionOf } from '$lib/core/paths';
import { quote } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';

export default defineNode({
  type: 'export/images',
  title: 'Export images',
  description: 'Writes images as PNG files.',
  keywords: 'save download picture frames png',
  heavy: true,
  inputs: { images: { type: 'images', help: 'What to write.' } },
  outputs: {},
  params: {
    file: {
      kind: 'text',
      default: 'image.png',
      main: true,
      help: 'The name of the file. Several images are numbered.',
    },
  },
  async evaluate({ inputs: { images }, params: { file } }) {
    if (extensionOf(file) !== 'png') throw new Error(`The name ${quote(file)} must end in .png.`);
    const { encode } = await import('fast-png');
    const files = images.map(({ width, height, pixels }, index) => ({
      name:
        images.length > 1 ? `${file.slice(0, -4)}-${String(index + 1).padStart(3, '0')}.png` : file,
      bytes: encode({ width, height, data: pixels }),
    }));
    return { outputs: {}, stats: { files: files.length }, files };
  },
});
