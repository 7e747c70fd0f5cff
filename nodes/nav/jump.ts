import { sentence } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';
import { distanceToPlace, pointAt } from '$lib/features/nav/places';
import { AMOUNT, NON_NEGATIVE } from '../shared';
import { ENDPOINT, GRAPH_INPUT, GRAPH_OUTPUT, graphOutcome, hasSmallGraph, SNAP } from './shared';

export default defineNode({
  type: 'nav/jump',
  title: 'Jump',
  description: 'Adds a link between two places: a drop, a ladder or a teleporter.',
  keywords:
    'navigation off-mesh link one-way portal lift teleport ladder elevator navlink offmesh leap',
  version: 2,
  heavy: true,
  isQuick: hasSmallGraph,
  inputs: GRAPH_INPUT,
  outputs: GRAPH_OUTPUT,
  params: {
    from: { ...ENDPOINT, default: [-1, 0, 0], help: 'Where it begins. Drag it in the viewport.' },
    to: { ...ENDPOINT, default: [1, 0, 0], help: 'Where it lands.' },
    oneWay: { kind: 'boolean', default: true, main: true, help: 'There is no way back.' },
    factor: {
      ...AMOUNT,
      default: 1,
      max: 1e9,
      range: [0, 5],
      unit: '×',
      main: true,
      help: 'Multiplies its length to give its cost. 0 makes it free.',
    },
    extraCost: {
      ...NON_NEGATIVE,
      default: 0,
      max: 1e12,
      range: [0, 20],
      help: 'Is added to that.',
    },
    snap: { ...SNAP, default: 2 },
  },
  async evaluate({ inputs: { graph }, params }) {
    const [{ addJump }, { snap }] = await Promise.all([
      import('$lib/features/nav/edits/join'),
      import('$lib/features/nav/query/endpoints'),
    ]);
    const [from, to] = [params.from, params.to].map((point, end) => {
      const place = snap(graph, point, params.snap, end === 0 ? 'take-off' : 'landing');
      if (typeof place === 'string') throw new Error(sentence(place));
      return place;
    });
    const cost =
      params.factor * distanceToPlace(graph, from, pointAt(graph, to)) + params.extraCost;
    return graphOutcome(addJump(graph, [from, to], cost, params.oneWay), { stats: { cost } });
  },
});
