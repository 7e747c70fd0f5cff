import { rootMeanSquare } from '$lib/core/arrays';
import { AXES } from '$lib/core/geometry';
import { defineNode } from '$lib/graph/define-node';

export default defineNode({
  type: 'capture/poses',
  title: 'Find poses',
  description: 'Works out where each frame was taken, by sparse Levenberg-Marquardt.',
  keywords: 'bundle adjustment structure from motion pipe sfm photogrammetry tracking',
  heavy: true,
  inputs: { matches: { type: 'matches', help: 'Spots that several frames show.' } },
  outputs: {
    poses: { type: 'poses', help: 'The cameras, and the points that they saw.' },
    table: { type: 'table', help: 'Each frame’s place as the first sees it, and its error.' },
  },
  params: {
    global: {
      kind: 'boolean',
      default: true,
      main: true,
      help: 'Adjust all frames together after each pair by itself.',
    },
  },
  async evaluate({ inputs: { matches }, params, progress }) {
    const [{ estimatePoses, errorsByFrame }, { posesOverlay }] = await Promise.all([
      import('$lib/features/capture/pose/estimate'),
      import('$lib/features/capture/pose/draw-poses'),
    ]);
    const { frames } = matches;
    const { bundle, warnings } = estimatePoses(matches, params.global, progress);
    const errors = errorsByFrame(bundle);
    const columns = [
      { name: 'image', cells: frames.map(({ name }) => name) },
      { name: 'errorPixels', cells: Float64Array.from(errors, rootMeanSquare) },
      ...AXES.map((axis) => ({
        name: ['right', 'down', 'ahead'][axis],
        cells: Float64Array.from(bundle.cameras, ({ position }) => position[axis]),
      })),
    ];
    return {
      outputs: {
        poses: { ...bundle, frames, overlay: posesOverlay(bundle) },
        table: { columns, rowCount: frames.length },
      },
      stats: {
        errorPixels: rootMeanSquare(errors.flat()),
        points: bundle.points.length,
        outliers: matches.tracks.length - bundle.tracks.length,
      },
      warnings,
    };
  },
});
