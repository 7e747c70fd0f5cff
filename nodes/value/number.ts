import { defineNode } from '$lib/graph/define-node';
import { ANY_NUMBER } from '../shared';

export default defineNode({
  type: 'value/number',
  title: 'Number',
  description: 'A number that can drive several parameters at once.',
  keywords: 'constant slider scalar value float integer variable parameter driver',
  inputs: {},
  outputs: { value: { type: 'number', help: 'The number.' } },
  params: { value: { ...ANY_NUMBER, default: 1, help: 'The number.' } },
  evaluate: ({ params }) => ({ outputs: params }),
});
