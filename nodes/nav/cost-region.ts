import { defineNode } from '$lib/graph/define-node';
import { GRAPH_INPUT, GRAPH_OUTPUT, graphOutcome, hasSmallGraph } from './shared';

export default defineNode({
  type: 'nav/cost-region',
  title: 'Cost region',
  description: 'Makes the way through a field dearer or cheaper.',
  keywords: 'navigation mud water road weight penalty area modifier avoid danger slow',
  heavy: true,
  isQuick: hasSmallGraph,
  inputs: { ...GRAPH_INPUT, region: { type: 'field', help: 'Where the cost changes.' } },
  outputs: GRAPH_OUTPUT,
  params: {
    factor: {
      kind: 'number',
      default: 3,
      min: 0,
      max: 1e9,
      range: [0, 10],
      unit: '×',
      main: true,
      help: 'Multiplies the cost inside. Below 1 it attracts routes.',
    },
  },
  async evaluate({ inputs: { graph, region }, params }) {
    const { costRule, reprice } = await import('$lib/features/nav/edits/reprice');
    const edited = reprice(graph, [costRule(graph, region, params.factor)]);
    return graphOutcome(edited.graph, { stats: { linksChanged: edited.changed } });
  },
});
