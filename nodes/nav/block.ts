import { defineNode } from '$lib/graph/define-node';
import { AMOUNT } from '../shared';
import { GRAPH_INPUT, GRAPH_OUTPUT, graphOutcome, hasSmallGraph } from './shared';

export default defineNode({
  type: 'nav/block',
  title: 'Block routes',
  description: 'Cuts the links on which the agent would touch a blocking plane or a field.',
  keywords: 'navigation door obstacle cut close shut locked barrier blocker carve',
  version: 2,
  heavy: true,
  isQuick: hasSmallGraph,
  inputs: {
    ...GRAPH_INPUT,
    obstacles: {
      type: ['blocker', 'field'],
      list: true,
      optional: true,
      help: 'Fields, and planes whose Routes switch is on.',
    },
  },
  outputs: GRAPH_OUTPUT,
  params: {
    clearance: {
      ...AMOUNT,
      default: 0,
      main: true,
      help: 'More room to keep, beyond the agent’s radius.',
    },
  },
  async evaluate({ inputs: { graph, obstacles }, params: { clearance } }) {
    const { fieldRule, planeRule, reprice } = await import('$lib/features/nav/edits/reprice');
    const rules = obstacles.flatMap(({ type, value }) => {
      if (type === 'field') return fieldRule(graph, value, clearance);
      return value.blocks.routes ? planeRule(graph, value, clearance) : [];
    });
    const edited = reprice(graph, rules);
    return graphOutcome(edited.graph, { stats: { linksCut: edited.changed } });
  },
});
