import { defineNode } from '$lib/graph/define-node';
import { COMPUTE, COUNT, SEED } from '../shared';
import { GRAPH_INPUT, LANDMARKS_OUTPUT } from './shared';

export default defineNode({
  type: 'nav/landmarks',
  title: 'Landmarks',
  description: 'Prepares a graph for path queries, with a distance field from each of a few nodes.',
  keywords: 'navigation fields preprocess alt heuristic',
  heavy: true,
  converts: { outputs: ['landmarks'] },
  inputs: GRAPH_INPUT,
  outputs: LANDMARKS_OUTPUT,
  params: {
    count: {
      ...COUNT,
      default: 32,
      max: 1024,
      range: [1, 100],
      veryHeavyAt: 256,
      help: 'More give straighter paths. Each takes 5 bytes a node, or 10 if the graph is directed.',
    },
    placement: {
      kind: 'choice',
      options: ['farthest', 'random'],
      default: 'farthest',
      main: true,
      help: 'Each as far as can be from those before it, or anywhere.',
    },
    ...SEED,
    lowMemory: {
      kind: 'boolean',
      default: false,
      help: 'Keep only four fields and the nearest-landmark map, for the low-memory method.',
    },
    ...COMPUTE,
  },
  async evaluate({ inputs, params: { compute, ...options }, progress }) {
    const [
      { computeOn },
      { fieldsJob, fieldsOnGpu },
      { buildLandmarks, landmarkStats, planLandmarks },
    ] = await Promise.all([
      import('$lib/gpu/compute'),
      import('$lib/features/nav/landmarks/fields-kernel'),
      import('$lib/features/nav/landmarks/landmarks'),
    ]);
    progress(0, 'Placing landmarks');
    const plan = planLandmarks(inputs.graph, options);
    const { result, ranOn, warnings } = await computeOn(compute, fieldsJob(plan), (device) =>
      buildLandmarks(plan, progress, device && fieldsOnGpu(device)),
    );
    return { outputs: { landmarks: result }, stats: { ...landmarkStats(result), ranOn }, warnings };
  },
});
