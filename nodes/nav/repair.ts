import { defineNode } from '$lib/graph/define-node';
import { nodeCount } from '$lib/features/nav/graph';
import { LANDMARKS_OUTPUT } from './shared';

export default defineNode({
  type: 'nav/repair',
  title: 'Repair landmarks',
  description: 'Brings fields up to date with an edited graph, redoing only what the edit changed.',
  keywords: 'navigation update dynamic incremental rebake',
  heavy: true,
  isQuick: ({ landmarks, graph }) => landmarks.sources.length * nodeCount(graph) <= 200_000,
  inputs: {
    landmarks: { type: 'landmarks', help: 'Made from the graph before the edit.' },
    graph: { type: 'graph', help: 'The graph after it.' },
  },
  outputs: LANDMARKS_OUTPUT,
  params: {
    keepLandmarks: {
      kind: 'boolean',
      default: true,
      main: true,
      help: 'Leave the landmarks where they are. Otherwise they are placed again, and one that moves costs most of a field.',
    },
  },
  async evaluate({ inputs, params, progress }) {
    const [{ repairLandmarks }, { landmarkStats }] = await Promise.all([
      import('$lib/features/nav/landmarks/repair'),
      import('$lib/features/nav/landmarks/landmarks'),
    ]);
    const { landmarks, recomputed } = await repairLandmarks(
      inputs.landmarks,
      inputs.graph,
      params.keepLandmarks,
      progress,
    );
    return {
      outputs: { landmarks },
      stats: { ...landmarkStats(landmarks), shareRecomputed: recomputed },
    };
  },
});
