import { add, cross, normalize, subtract, vectorOf, type Vector } from '$lib/core/geometry';
import { defineNode } from '$lib/graph/define-node';
import { ANY_NUMBER } from '../shared';

const OPERATIONS: Readonly<Record<string, (a: Vector, b: Vector) => Vector>> = {
  add,
  subtract,
  multiply: (a, b) => vectorOf((axis) => a[axis] * b[axis]),
  cross,
  normalize,
};

export default defineNode({
  type: 'value/vector-math',
  title: 'Vector maths',
  description: 'Works out a vector from two others. A number wired in stands for all three axes.',
  keywords: 'math scale add subtract multiply',
  inputs: {},
  outputs: { vector: { type: 'vector', help: 'The result.' } },
  params: {
    operation: {
      kind: 'choice',
      options: Object.keys(OPERATIONS),
      default: 'add',
      main: true,
      help: 'What to work out. Multiply works axis by axis.',
    },
    a: { ...ANY_NUMBER, kind: 'vector', default: [0, 0, 0], help: 'The first vector.' },
    b: {
      ...ANY_NUMBER,
      kind: 'vector',
      default: [1, 1, 1],
      help: 'The second, for operations that take two.',
    },
  },
  evaluate: ({ params: { operation, a, b } }) => ({
    outputs: { vector: OPERATIONS[operation](a, b) },
  }),
});
