/** Shell, Fillet and True distance at their usual resolution, against shapes that have a closed form. */
import { fieldToMesh } from '$lib/field/contour/to-mesh';
import { samplerOf } from '$lib/field/sampler';
import { randomPoints, seeded } from '../tests/support/brute-force';
import { ball, block, halves, turned } from '../tests/support/joined';
import { fieldOf, runNode } from '../tests/support/nodes';
import { report, target, timeInTurns } from './measure';

const RADII = [1.6, 0.8, 1.1];
const stretched = turned(fieldOf('sdf/transform', { scale: RADII }, { field: ball(1) }));
const ellipsoid = turned(fieldOf('sdf/ellipsoid', { radii: RADII }));
const wall = (field) => fieldOf('sdf/shell', { thickness: 0.2 }, { field });
const whole = (rounding) => turned(block([3, 2, 2], [0, 0, 0], { rounding }));

/** Each has a label, a node with its values and input, and the field that it should give. */
const CASES = [
  ['Shell of two halves', 'shell', { thickness: 0.2 }, turned(halves), wall(whole(0))],
  ['Shell of a stretched sphere', 'shell', { thickness: 0.2 }, stretched, wall(ellipsoid)],
  ['Fillet of two halves', 'fillet', { radius: 0.2 }, turned(halves), whole(0.2)],
  ['True distance of a stretched sphere', 'true-distance', {}, stretched, ellipsoid],
];

/** Where each vertex of the right surface is, by the field that was made. */
async function surfaceErrors(field, truth) {
  const { positions } = (await fieldToMesh(truth, 150, () => {}, false)).mesh;
  const [made, right] = [field, truth].map(samplerOf);
  return Array.from({ length: positions.length / 3 }, (_, vertex) => {
    const point = positions.subarray(3 * vertex, 3 * vertex + 3);
    return Math.abs(made(...point) - right(...point));
  });
}

async function benchTrueDistances() {
  for (const [label, name, params, field, truth] of CASES) {
    const [{ ms, result }] = await timeInTurns([() => runNode(`sdf/${name}`, params, { field })]);
    const errors =
      name === 'true-distance'
        ? randomPoints(50_000, 1.4, seeded(1)).map((point) =>
            Math.abs(samplerOf(result.outputs.field)(...point) - samplerOf(truth)(...point)),
          )
        : await surfaceErrors(result.outputs.field, truth);
    const inCells = errors.map((error) => error / result.stats.cellSize);
    const mean = inCells.reduce((sum, error) => sum + error) / errors.length;
    report(`${label}: time`, ms, 'ms');
    target(`${label}: mean error, in cells`, mean, '', { atMost: 0.1 });
    report(
      `${label}: largest error, in cells`,
      inCells.reduce((a, b) => Math.max(a, b)),
    );
  }
}

export const sections = { distances: benchTrueDistances };
