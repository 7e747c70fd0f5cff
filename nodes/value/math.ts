import { radians } from '$lib/core/geometry';
import { formatNumber } from '$lib/core/words';
import { defineNode } from '$lib/graph/define-node';
import { ANY_NUMBER } from '../shared';

const OPERATIONS: Readonly<Record<string, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  power: (a, b) => a ** b,
  remainder: (a, b) => a - b * Math.floor(a / b),
  minimum: Math.min,
  maximum: Math.max,
  absolute: Math.abs,
  squareRoot: Math.sqrt,
  round: Math.round,
  floor: Math.floor,
  sine: (a) => Math.sin(radians(a)),
  cosine: (a) => Math.cos(radians(a)),
};

export default defineNode({
  type: 'value/math',
  title: 'Maths',
  description: 'Works out a number from one or two others.',
  keywords:
    'math arithmetic add subtract multiply divide sine calculate formula expression power minimum maximum',
  inputs: {},
  outputs: { value: { type: 'number', help: 'The number.' } },
  params: {
    operation: {
      kind: 'choice',
      options: Object.keys(OPERATIONS),
      default: 'add',
      main: true,
      help: 'What to work out. Sine and cosine take degrees.',
    },
    a: { ...ANY_NUMBER, default: 0, help: 'The first number.' },
    b: { ...ANY_NUMBER, default: 1, help: 'The second, for operations that take two.' },
  },
  evaluate({ params: { operation, a, b } }) {
    const value = OPERATIONS[operation](a, b);
    if (!Number.isFinite(value))
      throw new Error(
        `"${operation}" gives no number for ${formatNumber(a)} and ${formatNumber(b)}.`,
      );
    return { outputs: { value } };
  },
});
