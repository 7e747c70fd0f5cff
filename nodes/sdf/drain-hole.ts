import { defineNode } from '$lib/graph/define-node';
import { POSITION } from '../shared';

export default defineNode({
  type: 'sdf/drain-hole',
  title: 'Drain hole',
  description: 'Marks a place where Hollow drills through its wall.',
  keywords: 'vent escape print resin',
  inputs: {},
  outputs: { place: { type: 'vector', help: 'For the Holes of a Hollow.' } },
  params: { position: { ...POSITION.position, main: true, help: 'On the surface, or near it.' } },
  evaluate: ({ params }) => ({ outputs: { place: params.position } }),
});
