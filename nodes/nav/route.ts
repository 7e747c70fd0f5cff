import { sentence } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';
import { ROUTE_COLOR_NAMES, ROUTE_COLORS } from '$lib/features/nav/draw/route-colors';
import { METHOD_COLORS } from '$lib/features/nav/query/options';
import { CLOSEST, ENDPOINT, LANDMARKS_INPUT, QUERY, reviewPaths, SNAP } from './shared';

export default defineNode({
  type: 'nav/route',
  title: 'Route',
  description: 'Finds the path between a start and a goal that you drag in the viewport.',
  keywords:
    'navigation path query pathfinding astar spawn start goal player objective a* shortest travel distance',
  version: 2,
  converts: { outputs: ['paths'] },
  review: reviewPaths,
  inputs: LANDMARKS_INPUT,
  outputs: { paths: { type: 'paths', help: 'The path, to show or export.' } },
  params: {
    start: { ...ENDPOINT, default: [-1, 0, 0], help: 'Where it begins.' },
    goal: { ...ENDPOINT, default: [1, 0, 0], help: 'Where it ends.' },
    color: {
      kind: 'choice',
      options: ['automatic', ...ROUTE_COLOR_NAMES],
      default: 'automatic',
      help: 'Automatic is its method’s, or a free one where that would be mistaken for another route or a road.',
    },
    ...QUERY,
    closest: { ...CLOSEST, default: true },
    snap: { ...SNAP, default: 2 },
    showVisited: {
      kind: 'boolean',
      default: false,
      help: 'Also show the nodes that the method looked at.',
    },
  },
  // Not heavy: a query takes less time than copying the fields to a worker would.
  statisticUnits: {
    length: 'length',
    smoothLength: 'length',
    lowerBound: 'length',
    upperBound: 'length',
  },
  async evaluate({ inputs: { landmarks }, params }) {
    const { findRoute } = await import('$lib/features/nav/query/route');
    const { path, stats, notes } = findRoute(landmarks, params);
    const look =
      params.color === 'automatic'
        ? { color: METHOD_COLORS[params.method] }
        : { color: ROUTE_COLORS[params.color], isColorChosen: true as const };
    const paths = { graph: landmarks.graph, paths: [path], ...look };
    return { outputs: { paths }, stats, warnings: notes.map(sentence) };
  },
});
