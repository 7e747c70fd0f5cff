import { IMAGE_EXTENSIONS } from '$lib/formats/image/extensions';
import {
  HEIGHT_ENCODINGS,
  HEIGHT_UNITS,
  TERRAIN_EXTENSIONS,
} from '$lib/features/terrain/formats/extensions';
import { defineNode } from '$lib/graph/define-node';
import { LENGTH } from '../shared';
import { COORDINATE_SYSTEM, TERRAIN_OUTPUT } from './shared';

const group = 'Images';

export default defineNode({
  type: 'terrain/import',
  title: 'Import terrain',
  description:
    'Reads heights from ESRI ASCII, GeoTIFF, SRTM, or a grey, Terrain-RGB or Terrarium PNG.',
  keywords: 'load open dem elevation heightmap landscape hgt geotiff srtm gis topography',
  version: 2,
  heavy: true,
  inputs: {},
  outputs: TERRAIN_OUTPUT,
  params: {
    file: {
      kind: 'file',
      default: '',
      extensions: [...TERRAIN_EXTENSIONS, 'png', 'pgm', 'zip'],
      main: true,
      help: 'The heights.',
    },
    photo: {
      kind: 'file',
      default: '',
      extensions: IMAGE_EXTENSIONS,
      help: 'A picture of the same area, north up, to paint it with.',
    },
    exaggeration: {
      ...LENGTH,
      default: 1,
      range: [0, 3],
      unit: '×',
      help: 'Multiplies the heights.',
    },
    ...COORDINATE_SYSTEM,
    heightUnit: {
      kind: 'choice',
      options: HEIGHT_UNITS,
      default: 'auto',
      help: 'The unit of the file’s heights. Auto takes the one that it names, or else metres.',
    },
    encoding: {
      kind: 'choice',
      options: HEIGHT_ENCODINGS,
      default: 'auto',
      group,
      help: 'How a pixel gives a height.',
    },
    tile: {
      kind: 'text',
      default: '',
      group,
      help: 'The zoom/x/y of a web map’s tile, which gives its size and its place on Earth.',
    },
    cell: {
      ...LENGTH,
      default: 30,
      range: [0, 200],
      group,
      help: 'The side of a pixel, if nothing else gives it.',
    },
    height: {
      ...LENGTH,
      default: 1000,
      range: [0, 9000],
      group,
      help: 'The height of white in a grey image.',
    },
  },
  statisticUnits: { min: 'length', max: 'length', cell: 'length' },
  async evaluate({ params, readFile, progress }) {
    const { readTerrain } = await import('$lib/features/terrain/formats/read-terrain');
    const { terrain, stats, warnings } = await readTerrain(readFile, params, progress);
    return { outputs: { terrain }, stats, warnings };
  },
});
