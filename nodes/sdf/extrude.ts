import { extrude } from '$lib/field/kinds/swept';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, FIELD_OUTPUT, LENGTH, OUTLINE_INPUT, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/extrude',
  title: 'Extrude',
  description: 'Gives an outline depth along Z.',
  keywords: 'solid 2d pull thickness pad sketch',
  converts: { outputs: ['field'] },
  inputs: OUTLINE_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    depth: { ...LENGTH, default: 0.3, main: true, axes: 'z', help: 'From front to back.' },
    rounding: { ...AMOUNT, default: 0, help: 'The radius of the front and back edges.' },
    ...SHAPE,
  },
  evaluate: ({ inputs, params }) =>
    placeShape(extrude(inputs.outline, params.depth, params.rounding), params),
});
