import { defineNode } from '$lib/graph/define-node';
import { LENGTH } from '../shared';
import { SMOOTHNESS } from './shared';

export default defineNode({
  type: 'capture/depths',
  title: 'Match pairs',
  description: 'Finds the depth of every pixel down a pipe, by hierarchical α-expansion.',
  keywords: 'dense disparity graph cut alpha expansion sequential stereo',
  heavy: true,
  inputs: { pairs: { type: 'pairs', help: 'Rectified neighbours.' } },
  outputs: { depths: { type: 'depths', help: 'A disparity for each pixel of each pair.' } },
  params: {
    ...SMOOTHNESS,
    sequential: {
      kind: 'boolean',
      default: true,
      main: true,
      help: 'Start each pair from the pipe that the last one found, which is quicker.',
    },
    deviation: {
      ...LENGTH,
      default: 15,
      min: 1,
      max: 60,
      range: [5, 40],
      unit: '%',
      help: 'How far from that pipe to look. A pair that needs more is searched in full.',
    },
  },
  async evaluate({ inputs: { pairs }, params, progress, preview }) {
    const { matchPairs } = await import('$lib/features/capture/match-pairs');
    const options = { ...params, deviation: params.deviation / 100 };
    const { depths, times, fullSearches } = matchPairs(pairs, options, progress, (value) =>
      preview({ type: 'images', value }),
    );
    const [firstPairMs, ...later] = times;
    const laterPairMs = later.reduce((sum, ms) => sum + ms, 0) / later.length;
    return {
      outputs: { depths },
      stats: { firstPairMs, ...(later.length > 0 && { laterPairMs }), fullSearches },
    };
  },
});
