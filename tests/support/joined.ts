/** Shapes and their joins, for the nodes that measure true distances. */
import { samplerOf } from '$lib/field/sampler';
import { randomPoints, seeded } from './brute-force';
import { fieldOf, runNode } from './nodes';

export const ball = (radius, position = [0, 0, 0]) => fieldOf('sdf/sphere', { radius, position });

export const block = (size, position = [0, 0, 0], more = {}) =>
  fieldOf('sdf/box', { size, position, ...more });

export const join = (type, fields, params = {}) => fieldOf(`sdf/${type}`, params, { fields });

/** So that no face lies along a grid. */
export const turned = (field) => fieldOf('sdf/transform', { rotation: [20, 35, -50] }, { field });

/** A block of 3 × 2 × 2, red on the left and blue on the right. */
export const halves = join('union', [
  block([1.5, 2, 2], [-0.75, 0, 0], { color: '#ff0000' }),
  block([1.5, 2, 2], [0.75, 0, 0], { color: '#0000ff' }),
]);

/** Runs a node on a coarse grid. */
export const measured = async (name, params, field, inputs = {}) =>
  runNode(`sdf/${name}`, { resolution: 32, ...params }, { field, ...inputs });

export const at = (field, ...point) => samplerOf(field)(...point);
export const POINTS = randomPoints(3000, 2, seeded(1));

/** How far it strays from a true field, where that is within `band` of its surface. */
export function strayFrom(truth, field, band = 0.03) {
  const near = POINTS.filter((point) => Math.abs(at(truth, ...point)) < band);
  if (near.length < 20) throw new Error('Too few points are near the surface to judge by.');
  return Math.max(...near.map((point) => Math.abs(at(field, ...point) - at(truth, ...point))));
}
