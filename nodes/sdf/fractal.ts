import { fractal } from '$lib/field/kinds/fractal';
import { defineNode } from '$lib/graph/define-node';
import { COUNT, FIELD_OUTPUT, LENGTH, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/fractal',
  title: 'Fractal',
  description: 'A Menger sponge or a Sierpiński octahedron, which turning makes strange.',
  keywords: 'kaleidoscope menger sponge sierpinski ifs',
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    pattern: {
      kind: 'choice',
      options: ['menger', 'sierpinski'],
      default: 'menger',
      main: true,
      help: 'The cube or the octahedron.',
    },
    size: { ...LENGTH, default: 1, axes: 'xyz', help: 'The side of the cube that holds it.' },
    iterations: {
      ...COUNT,
      default: 3,
      min: 0,
      max: 10,
      range: [0, 7],
      help: 'How many times it repeats within itself.',
    },
    turn: {
      kind: 'number',
      default: 0,
      range: [-45, 45],
      unit: '°',
      main: true,
      help: 'How far each generation is turned against the last.',
    },
    ...SHAPE,
  },
  evaluate: ({ params }) =>
    placeShape(
      fractal(params.pattern === 'menger', params.size, params.iterations, params.turn),
      params,
    ),
});
