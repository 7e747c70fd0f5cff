import { defineNode } from '$lib/graph/define-node';
import { GRAPH_INPUT, GRAPH_OUTPUT, graphOutcome, hasSmallGraph } from './shared';

export default defineNode({
  type: 'nav/one-way',
  title: 'One-way gate',
  description: 'Lets routes through a plane only in the direction that it faces.',
  keywords: 'navigation turnstile directed door oneway',
  heavy: true,
  isQuick: hasSmallGraph,
  inputs: {
    ...GRAPH_INPUT,
    gates: {
      type: 'blocker',
      list: true,
      help: 'Planes whose Routes switch is on. Each one’s stalk points the way.',
    },
  },
  outputs: GRAPH_OUTPUT,
  params: {},
  async evaluate({ inputs: { graph, gates } }) {
    const { oneWayRule, reprice } = await import('$lib/features/nav/edits/reprice');
    const rules = gates
      .filter(({ blocks }) => blocks.routes)
      .map((gate) => oneWayRule(graph, gate));
    return graphOutcome(reprice(graph, rules).graph);
  },
});
