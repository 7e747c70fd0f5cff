import { defineNode } from '$lib/graph/define-node';
import { randomQueries } from '$lib/features/nav/query/random-queries';
import { LANDMARKS_INPUT, SNAP, TUNING } from './shared';

export default defineNode({
  type: 'nav/report',
  title: 'Path report',
  description:
    'Runs every method on the same queries, and plots detour and time against the exact search.',
  keywords: 'navigation compare benchmark chart statistics',
  version: 2,
  heavy: true,
  inputs: {
    ...LANDMARKS_INPUT,
    queries: {
      type: 'table',
      optional: true,
      help: 'As for Path queries. Without any, it takes 100 random pairs.',
    },
  },
  outputs: { table: { type: 'table', help: 'A row of figures for each method.' } },
  params: { ...TUNING, snap: { ...SNAP, default: 0.5 } },
  async evaluate({ inputs: { landmarks, queries }, params, progress }) {
    const [{ compareMethods }, { endpointsOf, scenarioWarnings }] = await Promise.all([
      import('$lib/features/nav/query/compare'),
      import('$lib/features/nav/query/endpoints'),
    ]);
    const { graph } = landmarks;
    const endpoints = endpointsOf(graph, queries ?? randomQueries(graph, 100, 1), params.snap);
    const { table, plots, compared } = compareMethods(landmarks, endpoints, params, progress);
    const warnings = queries ? scenarioWarnings(graph, queries) : [];
    return { outputs: { table }, plots, stats: { compared }, warnings };
  },
});
