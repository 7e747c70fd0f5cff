import { defineNode } from '$lib/graph/define-node';
import { COUNT } from '../shared';
import { CYLINDER_LENGTH, FOOTAGE_INPUTS } from './shared';

export default defineNode({
  type: 'capture/match',
  title: 'Match spots',
  description:
    'Maps each frame to the image cylinder, and finds the same spots of wall in the next.',
  keywords: 'features tracks pipe unroll keypoints correspondences',
  heavy: true,
  inputs: FOOTAGE_INPUTS,
  outputs: {
    matches: { type: 'matches', help: 'Those that passed the geometric checks.' },
    cylinders: { type: 'images', help: 'The frames on the cylinder about the optical axis.' },
  },
  params: {
    spots: {
      ...COUNT,
      default: 1500,
      min: 100,
      max: 10_000,
      range: [300, 4000],
      help: 'The most to look at in a frame.',
    },
    ...CYLINDER_LENGTH,
  },
  async evaluate({ inputs: { images, lens }, params, progress }) {
    const { trackFeaturePoints } = await import('$lib/features/capture/feature-points/track');
    const { matches, cylinders, counts } = trackFeaturePoints(
      { frames: images, lens },
      params,
      progress,
    );
    return {
      outputs: { matches, cylinders },
      stats: { tracks: matches.tracks.length, fewestInAPair: Math.min(...counts) },
    };
  },
});
