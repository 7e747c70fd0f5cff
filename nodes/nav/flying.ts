import { growBox } from '$lib/core/geometry';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT } from '../shared';
import { AGENT_RADIUS, CELL, GEOMETRY_INPUT, GRAPH_OUTPUT, graphOutcome } from './shared';

export default defineNode({
  type: 'nav/flying',
  title: 'Flying graph',
  description: 'Fills the free space in and around a level with nodes for an agent that flies.',
  keywords: 'navigation volume air drone swim 3d fly bird',
  heavy: true,
  inputs: GEOMETRY_INPUT,
  outputs: GRAPH_OUTPUT,
  params: {
    radius: AGENT_RADIUS,
    cell: { ...CELL, default: 0.5, veryHeavyAt: 0.05 },
    margin: {
      ...AMOUNT,
      default: 1,
      range: [0, 5],
      help: 'How far it may fly beside and above the level.',
    },
  },
  async evaluate({ inputs: { geometry }, params, progress }) {
    const [{ solidOfField, solidOfMesh }, { flyingGraph }] = await Promise.all([
      import('$lib/features/nav/sources/solid'),
      import('$lib/features/nav/sources/flying'),
    ]);
    const { box, room } =
      geometry.type === 'field'
        ? solidOfField(geometry.value, params.radius + params.margin + 2 * params.cell, 0)
        : solidOfMesh(geometry.value);
    const { min, max } = growBox(box, params.margin);
    const space = { min: [min[0], box.min[1], min[2]], max } as const;
    return graphOutcome(flyingGraph(room, space, params, progress));
  },
});
