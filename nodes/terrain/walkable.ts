import { defineNode } from '$lib/graph/define-node';
import { COUNT, NON_NEGATIVE } from '../shared';
import { GRAPH_OUTPUT, graphOutcome } from '../nav/shared';
import { TERRAIN_INPUT } from './shared';

export default defineNode({
  type: 'terrain/walkable',
  title: 'Walkable terrain',
  description: 'Lays a navigation graph over a terrain, on which climbing costs more.',
  keywords: 'navigation slope hike grade navmesh',
  heavy: true,
  converts: { outputs: ['graph'] },
  inputs: TERRAIN_INPUT,
  outputs: GRAPH_OUTPUT,
  params: {
    cells: {
      ...COUNT,
      default: 128,
      max: 4096,
      range: [16, 512],
      veryHeavyAt: 1500,
      help: 'Links along the longer side.',
    },
    slope: {
      kind: 'number',
      default: 45,
      min: 0,
      max: 89,
      range: [0, 80],
      unit: '°',
      help: 'The steepest climb on a link.',
    },
    slopeCost: {
      ...NON_NEGATIVE,
      default: 0.5,
      range: [0, 4],
      main: true,
      help: 'What a grade of 10% adds to the cost of a length, up or down. It grows with the grade’s square.',
    },
  },
  async evaluate({ inputs: { terrain }, params }) {
    return graphOutcome(
      (await import('$lib/features/terrain/walkable')).terrainGraph(terrain, params),
    );
  },
});
