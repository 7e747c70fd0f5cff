import { ROAD_EXTENSIONS } from '$lib/features/terrain/formats/extensions';
import { defineNode } from '$lib/graph/define-node';
import { COORDINATE_SYSTEM, ROADS_OUTPUT } from './shared';

export default defineNode({
  type: 'terrain/roads',
  title: 'Import roads',
  description:
    'Reads roads from GeoJSON or OpenStreetMap XML, with their classes and one-way streets.',
  keywords: 'load open osm streets map geojson openstreetmap gis',
  version: 2,
  heavy: true,
  inputs: {
    terrain: {
      type: 'terrain',
      optional: true,
      help: 'The roads line up with it, and take its heights.',
    },
  },
  outputs: ROADS_OUTPUT,
  params: {
    file: {
      kind: 'file',
      default: '',
      extensions: [...ROAD_EXTENSIONS, 'json', 'xml'],
      main: true,
      help: 'The GeoJSON or .osm file.',
    },
    ...COORDINATE_SYSTEM,
  },
  async evaluate({ inputs: { terrain }, params, readFile, progress }) {
    const { readRoads } = await import('$lib/features/terrain/formats/read-roads');
    const { roads, stats, warnings } = await readRoads(readFile, params, progress, terrain);
    return { outputs: { roads }, stats, warnings };
  },
});
