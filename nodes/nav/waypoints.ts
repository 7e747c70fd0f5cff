import { defineNode } from '$lib/graph/define-node';
import { GraphBuilder } from '$lib/features/nav/builder';
import { distanceBetween } from '$lib/features/nav/graph';
import { GRAPH_OUTPUT, graphOutcome } from './shared';

export default defineNode({
  type: 'nav/waypoints',
  title: 'Waypoints',
  description: 'A graph that you place in the viewport, while this node is selected.',
  keywords: 'navigation hand manual points links patrol spawn checkpoints markers',
  version: 2,
  inputs: {},
  outputs: GRAPH_OUTPUT,
  params: {
    waypoints: {
      kind: 'waypoints',
      default: {
        points: [
          [-1, 0, 0],
          [1, 0, 0],
        ],
        links: [[0, 1]],
      },
      help: 'The points, and the pairs of them that are linked, counting from 0.',
    },
    oneWay: {
      kind: 'boolean',
      default: false,
      main: true,
      help: 'Each link runs only from its first point to its second.',
    },
  },
  evaluate({ params: { waypoints, oneWay } }) {
    if (waypoints.points.length === 0)
      throw new Error('Click in the viewport to place a waypoint.');
    const positions = Float64Array.from(waypoints.points.flat());
    const builder = new GraphBuilder();
    for (const [from, to] of waypoints.links) {
      builder.link(from, to, distanceBetween(positions, from, to));
      if (!oneWay) builder.link(to, from, distanceBetween(positions, from, to));
    }
    return graphOutcome(builder.finish(positions, { linksAreLines: true }));
  },
});
