import { baseName, extensionOf } from '$lib/core/paths';
import { quote } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, COUNT } from '../shared';
import { metersIn, UNIT } from './shared';

export default defineNode({
  type: 'export/atlas',
  title: 'Export slice atlas',
  description: 'Writes a field’s distances as slices in a PNG, for a game engine’s 3D texture.',
  keywords: 'save download sdf texture3d flipbook unity godot unreal vfx',
  heavy: true,
  inputs: { field: { type: 'field', help: 'The field to sample. Its colours are not kept.' } },
  outputs: {},
  params: {
    file: {
      kind: 'text',
      default: 'field.png',
      main: true,
      help: 'The name of the picture. A JSON file of the same name gives its layout, bounds and range.',
    },
    resolution: {
      ...COUNT,
      default: 64,
      min: 8,
      max: 256,
      range: [16, 128],
      help: 'Texels along the longest side.',
    },
    range: {
      ...AMOUNT,
      default: 0,
      help: 'Distances beyond this are white outside, and black inside. With 0, all are kept.',
    },
    precise: {
      kind: 'boolean',
      default: true,
      help: '16 bits a texel, and not 8. For an engine that reads only 8, set a small Range.',
    },
    unit: {
      ...UNIT,
      help: 'What a length of 1 stands for, so that the bounds and range are written in metres. With None, numbers stay as they are.',
    },
  },
  statisticUnits: { texelSize: 'length', range: 'length' },
  async evaluate({ inputs: { field }, params, progress }) {
    const { file } = params;
    if (extensionOf(file) !== 'png') throw new Error(`The name ${quote(file)} must end in .png.`);
    const { describeAtlas, sliceAtlas } = await import('$lib/formats/slice-atlas');
    const bits = params.precise ? 16 : 8;
    const { png, layout, isCropped } = await sliceAtlas(field, { ...params, bits }, progress);
    const description = describeAtlas(baseName(file), layout, bits, metersIn(params.unit));
    const { size, columns, rows, texelSize, range } = layout;
    return {
      outputs: {},
      stats: { size, columns, rows, texelSize, range, bytes: png.length },
      warnings: isCropped
        ? ['The field is endless, and was cut to a box round its other shapes.']
        : [],
      files: [
        { name: file, bytes: png },
        { name: `${file.slice(0, -4)}.json`, bytes: new TextEncoder().encode(description) },
      ],
    };
  },
});
