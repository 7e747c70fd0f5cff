import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, POSITIVE } from '../shared';
import { CYLINDER_LENGTH } from './shared';

export default defineNode({
  type: 'capture/rectify',
  title: 'Rectify pairs',
  description:
    'Unrolls neighbouring frames about their baseline, so that each spot stays in its row.',
  keywords: 'epipolar cylinder pipe unwrap',
  heavy: true,
  inputs: { poses: { type: 'poses', help: 'The frames, and where they were taken.' } },
  outputs: { pairs: { type: 'pairs', help: 'Ready for dense matching.' } },
  params: {
    ...CYLINDER_LENGTH,
    detail: {
      ...POSITIVE,
      default: 1,
      min: 0.05,
      max: 2,
      range: [0.25, 1.5],
      main: true,
      help: 'At 1 the pairs are as fine as the frames.',
    },
    water: {
      ...AMOUNT,
      default: 0,
      max: 170,
      range: [0, 120],
      unit: '°',
      help: 'The arc to leave out at the bottom of the pipe.',
    },
  },
  async evaluate({ inputs: { poses }, params, progress }) {
    const pairs = (await import('$lib/features/capture/rectify')).rectify(poses, params, progress);
    const { width, height } = pairs.pairs[0].cylinder;
    return { outputs: { pairs }, stats: { pairs: pairs.pairs.length, width, height } };
  },
});
