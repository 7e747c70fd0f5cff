import { rectangle } from '$lib/field/outline';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, LENGTH, OUTLINE_OUTPUT } from '../shared';

export default defineNode({
  type: 'outline/rectangle',
  title: 'Rectangle',
  description: 'A flat rectangle, with rounded corners if wanted.',
  keywords: '2d square quad rect sketch',
  inputs: {},
  outputs: OUTLINE_OUTPUT,
  params: {
    width: { ...LENGTH, default: 1, main: true, help: 'Along X.' },
    height: { ...LENGTH, default: 0.6, main: true, help: 'Along Y.' },
    rounding: { ...AMOUNT, default: 0, help: 'The radius of its corners.' },
  },
  evaluate: ({ params }) => ({
    outputs: { outline: rectangle(params.width, params.height, params.rounding) },
  }),
});
