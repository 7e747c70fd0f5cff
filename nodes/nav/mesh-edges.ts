import { defineNode } from '$lib/graph/define-node';
import { AMOUNT } from '../shared';
import { GRAPH_OUTPUT, graphOutcome } from './shared';

export default defineNode({
  type: 'nav/mesh-edges',
  title: 'Mesh edges',
  description: 'Makes a graph of a mesh’s vertices and edges.',
  keywords: 'navigation geodesic surface crawl wireframe climb',
  heavy: true,
  inputs: { mesh: { type: 'mesh', help: 'The mesh to crawl over.' } },
  outputs: GRAPH_OUTPUT,
  params: {
    weld: {
      ...AMOUNT,
      default: 0,
      range: [0, 0.01],
      help: 'Vertices this near each other become one node. Those that differ only by rounding always do.',
    },
  },
  async evaluate({ inputs, params }) {
    const { meshEdgeGraph } = await import('$lib/features/nav/sources/mesh-edges');
    return graphOutcome(meshEdgeGraph(inputs.mesh, params.weld));
  },
});
