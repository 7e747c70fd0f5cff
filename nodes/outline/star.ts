import { star } from '$lib/field/outline';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, COUNT, LENGTH, OUTLINE_OUTPUT } from '../shared';

export default defineNode({
  type: 'outline/star',
  title: 'Star',
  description: 'A flat star or cog.',
  keywords: '2d gear cog sprocket',
  inputs: {},
  outputs: OUTLINE_OUTPUT,
  params: {
    tips: { ...COUNT, default: 5, min: 2, max: 128, help: 'How many tips it has.' },
    radius: { ...LENGTH, default: 0.5, main: true, help: 'From the centre to a tip.' },
    innerRadius: { ...LENGTH, default: 0.25, main: true, help: 'From the centre to a notch.' },
    rounding: { ...AMOUNT, default: 0, help: 'The radius of its tips.' },
  },
  evaluate: ({ params }) => ({
    outputs: { outline: star(params.tips, params.radius, params.innerRadius, params.rounding) },
  }),
});
