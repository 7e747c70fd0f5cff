/** Small levels as documents, and a check of paths against planes that shares nothing with the product's. */
import { pointsOfPath } from '$lib/features/nav/paths';
import { findNode } from '$lib/graph/document';
import { node } from '../../../support/graphs';

export const box = (id, size, position) => node(id, 'sdf/box', { size, position });

/** A wall along Z at X = 0, with doors at Z = −2 and Z = 2. */
export const TWO_DOORS = [
  box('floor', [8, 0.2, 6], [0, -0.1, 0]),
  box('wall', [0.2, 2.5, 2.6], [0, 1.25, 0]),
  node('level', 'sdf/union', {}, { fields: ['floor', 'wall'] }),
];

export const door = (id, z, params = {}) =>
  node(id, 'scene/blocking-plane', {
    ...{ width: 1.8, height: 2, position: [0, 1, z], rotation: [0, 90, 0] },
    ...params,
  });

/** The ids that are wired into an input. */
export const wiresOf = (document, id, input) =>
  (findNode(document, id).inputs[input] ?? []).map((wire) => wire.split('.')[0]);

export function lineOf(states, id) {
  const { graph, paths } = states.get(id).outcome.outputs.paths;
  return pointsOfPath(graph, paths[0]);
}

/** Whether a line, seen from above, crosses that from `a` to `b`, which are X and Z. */
export function crossesInPlan(line, a, b) {
  const side = (p, q, r) => (q[0] - p[0]) * (r[1] - p[1]) > (q[1] - p[1]) * (r[0] - p[0]);
  const plan = line.map(([x, , z]) => [x, z]);
  return plan
    .slice(1)
    .some(
      (to, at) =>
        side(a, b, plan[at]) !== side(a, b, to) && side(plan[at], to, a) !== side(plan[at], to, b),
    );
}
