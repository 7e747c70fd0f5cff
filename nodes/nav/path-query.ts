import { defineNode } from '$lib/graph/define-node';
import { METHOD_COLORS } from '$lib/features/nav/query/options';
import { COMPUTE } from '../shared';
import { CLOSEST, LANDMARKS_INPUT, QUERY, reviewPaths, SNAP } from './shared';

export default defineNode({
  type: 'nav/path-query',
  title: 'Path queries',
  description: 'Finds a path for each row of a table.',
  keywords: 'navigation batch scenarios pathfinding routes',
  version: 2,
  heavy: true,
  review: reviewPaths,
  inputs: {
    ...LANDMARKS_INPUT,
    queries: {
      type: 'table',
      help: 'With the columns start and goal, which name nodes, or startX, startY, goalX and goalY, and perhaps startZ and goalZ.',
    },
  },
  outputs: {
    table: {
      type: 'table',
      help: 'The queries with length, lowerBound and status. The length is empty where there is no path.',
    },
    paths: { type: 'paths', help: 'To export, or to show the first hundred.' },
  },
  params: {
    ...QUERY,
    closest: { ...CLOSEST, default: false },
    snap: { ...SNAP, default: 0.5 },
    ...COMPUTE,
  },
  async evaluate({ inputs: { landmarks, queries }, params, progress }) {
    const [
      { computeOn },
      { smoothingWarnings },
      batch,
      { descentsJob },
      { endpointsOf, scenarioWarnings },
    ] = await Promise.all([
      import('$lib/gpu/compute'),
      import('$lib/features/nav/query/answer'),
      import('$lib/features/nav/query/batch'),
      import('$lib/features/nav/query/descent-kernel'),
      import('$lib/features/nav/query/endpoints'),
    ]);
    const { graph } = landmarks;
    const endpoints = endpointsOf(graph, queries, params.snap);
    const {
      result: { paths, queryMs },
      ranOn,
      warnings,
    } = await computeOn(
      params.method === 'landmark' ? params.compute : 'cpu',
      descentsJob(landmarks, queries.rowCount),
      (device) => batch.answerAll(landmarks, endpoints, params, progress, device),
    );
    const found = paths.filter(({ status }) => status === 'found').length;
    return {
      outputs: {
        table: batch.withAnswers(queries, paths, params),
        paths: { graph, paths, color: METHOD_COLORS[params.method] },
      },
      stats: { queries: paths.length, found, queryMs, ranOn },
      warnings: [
        ...warnings,
        ...scenarioWarnings(graph, queries),
        ...batch.missingPathWarnings(paths),
        ...smoothingWarnings(graph, params),
      ],
    };
  },
});
