import { defineNode } from '$lib/graph/define-node';
import { GRAPH_OUTPUT, graphOutcome } from '../nav/shared';
import { AMOUNT } from '../shared';
import { ROADS_INPUT } from './shared';

export default defineNode({
  type: 'terrain/road-graph',
  title: 'Road graph',
  description: 'Joins roads where they meet into a directed navigation graph.',
  keywords: 'navigation network drive traffic',
  version: 2,
  heavy: true,
  converts: { outputs: ['graph'] },
  inputs: ROADS_INPUT,
  outputs: GRAPH_OUTPUT,
  params: {
    cost: {
      kind: 'choice',
      options: ['length', 'time'],
      default: 'length',
      main: true,
      help: 'Metres, or seconds at each road’s speed limit or its class’s usual speed.',
    },
    oneWay: { kind: 'boolean', default: true, help: 'Obey one-way streets.' },
    reversible: {
      kind: 'boolean',
      default: false,
      help: 'Take roads whose direction changes with the time of day, both ways.',
    },
    private: { kind: 'boolean', default: true, help: 'Take roads whose access is private or no.' },
    largestGap: {
      ...AMOUNT,
      default: 1,
      range: [0, 10],
      unit: 'm',
      help: 'A road’s end is joined to a road on its level that passes this near. At 0, roads meet only at shared points.',
    },
  },
  async evaluate({ inputs: { roads }, params, progress }) {
    const { roadGraph } = await import('$lib/features/terrain/roads/network');
    const { graph, ...report } = roadGraph(roads, params, progress);
    return graphOutcome(graph, report);
  },
});
