/** The nodes and edits that put a route and planes on a small level. */
import { attachLooseEnd } from '$lib/editor/palette/loose-end';
import { wirePlane } from '$lib/editor/planes/wiring';
import { completeRoute, rawGrounds, readyGrounds } from '$lib/features/nav/level/add-route';
import { planeUse } from '$lib/features/nav/level/plane-use';
import { addNode } from '$lib/graph/edits';
import { node } from '../../../support/graphs';

export const ENDS = { start: [-3, 0, 2], goal: [3, 0, 2] };
export const NEAR_DOOR = [
  [0, 1.3],
  [0, 3],
];
export const walk = node('walk', 'nav/walkable', { cell: 0.4 }, { geometry: 'level' });
export const marks = (graph) => node('marks', 'nav/landmarks', { count: 2 }, { graph });
export const route = node('route', 'nav/route', ENDS, { landmarks: 'marks' });
export const jump = (graph, from, to) => node('jump', 'nav/jump', { from, to }, { graph });
export const typesIn = ({ nodes }) => nodes.map(({ type }) => type);
export const warningsOf = (states, id) => states.get(id).outcome.warnings;

export function withRoute(document, id = 'route', params = ENDS) {
  const ready = readyGrounds(document).slice(0, 1);
  const added = addNode(document, { id, type: 'nav/route', params });
  return completeRoute(added, id, ready.length > 0 ? ready : rawGrounds(document));
}

export const extended = (document, reference, type, given) =>
  attachLooseEnd(addNode(document, { id: 'new', type }), 'new', { reference, type: given });

export const withPlane = (document, plane) =>
  wirePlane(addNode(document, plane), plane.id, [planeUse]);
