import { length } from '$lib/core/geometry';
import { defineNode } from '$lib/graph/define-node';
import { ANY_NUMBER } from '../shared';

export default defineNode({
  type: 'value/split',
  title: 'Split vector',
  description: 'Gives a vector’s three numbers, and its length.',
  keywords: 'separate xyz break components',
  inputs: {},
  outputs: {
    x: { type: 'number', help: 'Its X.' },
    y: { type: 'number', help: 'Its Y.' },
    z: { type: 'number', help: 'Its Z.' },
    length: { type: 'number', help: 'Its length.' },
  },
  params: { vector: { ...ANY_NUMBER, kind: 'vector', default: [0, 0, 0], help: 'The vector.' } },
  evaluate: ({ params: { vector } }) => ({
    outputs: { x: vector[0], y: vector[1], z: vector[2], length: length(vector) },
  }),
});
