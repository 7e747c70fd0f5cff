import { checkSameSize } from '$lib/features/capture/lens';
import { defineNode } from '$lib/graph/define-node';
import { COUNT } from '../shared';
import { SMOOTHNESS } from './shared';

const DISPARITY = { ...COUNT, min: -4096, max: 4096, range: [0, 256], unit: 'px' } as const;

export default defineNode({
  type: 'capture/stereo',
  title: 'Dense matching',
  description: 'Finds the disparity of every pixel of a rectified pair, by α-expansion.',
  keywords: 'stereo depth graph cut alpha expansion parallax',
  heavy: true,
  inputs: {
    images: {
      type: 'images',
      list: true,
      labels: ['Left', 'Right'],
      help: 'Two images, on one wire or two. A spot is in the same row of both.',
    },
  },
  outputs: {
    picture: { type: 'images', help: 'The left view’s disparities. Near is bright.' },
    table: { type: 'table', help: 'Each pixel’s x, y and disparity.' },
  },
  params: {
    least: {
      ...DISPARITY,
      default: 0,
      help: 'The least that a spot is further left on the right.',
    },
    most: { ...DISPARITY, default: 64, veryHeavyAt: 1024, help: 'The most that it is.' },
    ...SMOOTHNESS,
    hierarchical: {
      kind: 'boolean',
      default: true,
      help: 'Go from coarse to fine, which is many times quicker but can miss thin things.',
    },
  },
  async evaluate({ inputs, params: { least, most, smoothness, hierarchical }, progress }) {
    const images = inputs.images.flat();
    if (images.length !== 2) throw new Error(`It takes two images, and has ${images.length}.`);
    if (least >= most) throw new Error('Most must be greater than Least.');
    checkSameSize(images);
    const [{ levelsFor, matchDense }, { disparityPicture, refineLabels, withLabelsInGaps }] =
      await Promise.all([
        import('$lib/features/capture/stereo/match-dense'),
        import('$lib/features/capture/stereo/disparities'),
      ]);
    const [left, right] = images;
    const options = { smoothness, levels: hierarchical ? levelsFor(left) : 0 };
    const { labels, shareAtLimit } = matchDense(
      left,
      right,
      () => [least, most],
      options,
      progress,
    );
    const found = withLabelsInGaps(refineLabels(left, right, labels), labels);
    const disparities = Float64Array.from(found);
    const columns = [
      { name: 'x', cells: disparities.map((_, at) => at % left.width) },
      { name: 'y', cells: disparities.map((_, at) => Math.floor(at / left.width)) },
      { name: 'disparity', cells: disparities },
    ];
    const warning = `${Math.round(100 * shareAtLimit)}% of the pixels end at Least or Most. Widen the range, or swap the images.`;
    return {
      outputs: {
        picture: [disparityPicture(left, found)],
        table: { columns, rowCount: labels.length },
      },
      warnings: shareAtLimit > 0.1 ? [warning] : [],
    };
  },
});
