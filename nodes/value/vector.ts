import { defineNode } from '$lib/graph/define-node';
import { ANY_NUMBER } from '../shared';

export default defineNode({
  type: 'value/vector',
  title: 'Vector',
  description: 'Makes a vector from three numbers.',
  keywords: 'combine xyz vec3 make coordinates',
  inputs: {},
  outputs: { vector: { type: 'vector', help: 'The vector.' } },
  params: {
    x: { ...ANY_NUMBER, default: 0, help: 'Its X.' },
    y: { ...ANY_NUMBER, default: 0, help: 'Its Y.' },
    z: { ...ANY_NUMBER, default: 0, help: 'Its Z.' },
  },
  evaluate: ({ params: { x, y, z } }) => ({ outputs: { vector: [x, y, z] } }),
});
