import { defineNode } from '$lib/graph/define-node';
import { CLASS_NAMES } from '$lib/features/terrain/roads/roads';
import { AMOUNT, COUNT } from '../shared';
import { ROADS_OUTPUT } from './shared';

export default defineNode({
  type: 'terrain/path-road',
  title: 'Path as road',
  description: 'Turns paths into roads, to drape or to drive on.',
  keywords: 'route street convert trail track',
  converts: { outputs: ['roads'] },
  inputs: { paths: { type: 'paths', help: 'From a route or a query.' } },
  outputs: ROADS_OUTPUT,
  params: {
    class: {
      kind: 'choice',
      options: CLASS_NAMES,
      default: 'route',
      main: true,
      help: 'Sets its colour, its width, and what it is drawn over.',
    },
    width: {
      ...AMOUNT,
      default: 0,
      range: [0, 30],
      help: 'At 0 it has its class’s width, or less on a graph with short links.',
    },
    rounding: {
      ...COUNT,
      default: 2,
      min: 0,
      max: 4,
      range: [0, 4],
      main: false,
      help: 'How many times its corners are cut.',
    },
  },
  async evaluate({ inputs: { paths }, params }) {
    const { roadsOfPaths } = await import('$lib/features/terrain/roads/network');
    const rank = CLASS_NAMES.indexOf(params.class);
    return { outputs: { roads: roadsOfPaths(paths, params.rounding, rank, params.width) } };
  },
});
