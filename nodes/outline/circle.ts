import { defineNode } from '$lib/graph/define-node';
import { LENGTH, OUTLINE_OUTPUT } from '../shared';

export default defineNode({
  type: 'outline/circle',
  title: 'Circle',
  description: 'A flat disc.',
  keywords: '2d disc disk round sketch',
  inputs: {},
  outputs: OUTLINE_OUTPUT,
  params: {
    radius: { ...LENGTH, default: 0.5, main: true, help: 'From the centre to the rim.' },
  },
  evaluate: ({ params }) => ({
    outputs: { outline: { points: [[0, 0]], isClosed: false, margin: params.radius } },
  }),
});
