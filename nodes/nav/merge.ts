import { defineNode } from '$lib/graph/define-node';
import { AMOUNT } from '../shared';
import { GRAPH_OUTPUT, graphOutcome } from './shared';

export default defineNode({
  type: 'nav/merge',
  title: 'Merge graphs',
  description: 'Makes one graph of several, linking them where their nodes lie close.',
  keywords: 'navigation join combine stitch connect',
  version: 2,
  heavy: true,
  inputs: {
    graphs: {
      type: 'graph',
      list: true,
      help: 'The first gives the agent and the names of nodes.',
    },
  },
  outputs: GRAPH_OUTPUT,
  params: {
    reach: {
      ...AMOUNT,
      default: 0.5,
      range: [0, 2],
      main: true,
      help: 'A node is linked to the nearest node of the earlier graphs within this distance.',
    },
  },
  async evaluate({ inputs: { graphs }, params: { reach } }) {
    const { graph, joins } = (await import('$lib/features/nav/edits/join')).mergeGraphs(
      graphs,
      reach,
    );
    const isApart = joins === 0 && graphs.length > 1;
    return graphOutcome(graph, {
      stats: { joins },
      warnings: isApart
        ? [`No two graphs come within ${reach} of each other, so no route joins them.`]
        : [],
    });
  },
});
