import { expect, test } from 'vitest';
import { centeredBox } from '$lib/core/geometry';
import { distancesOnGrid } from '$lib/field/bulk/grid';
import { samplingJob } from '$lib/field/bulk/job';
import { distancesAt } from '$lib/field/bulk/points';
import { union } from '$lib/field/kinds/combine';
import { isQuickerOnGpu } from '$lib/gpu/cost';
import { randomPoints, seeded } from '../support/brute-force';
import { fieldOf } from '../support/nodes';

const centers = randomPoints(40, 1, seeded(1));
const balls = union(centers.map((position) => fieldOf('sdf/sphere', { position, radius: 0.2 })));
const truthAt = (x, y, z) =>
  Math.min(...centers.map((center) => Math.hypot(x - center[0], y - center[1], z - center[2]))) -
  0.2;

test('points keep their order, over several shares', async () => {
  const points = randomPoints(17_000, 2, seeded(2));
  const distances = await distancesAt(balls, Float64Array.from(points.flat()), () => {});
  expect(
    points.findIndex((point, at) => !(Math.abs(distances[at] - truthAt(...point)) < 1e-9)),
  ).toBe(-1);
});

test('a grid of any size has x running fastest, and its shifts last', async () => {
  const grid = { origin: [-1, -0.5, 0], step: 0.2, size: [9, 6, 7], shifts: [0, 0.5] };
  const truths = [];
  for (const shift of grid.shifts)
    for (let z = 0; z < 7; z++)
      for (let y = 0; y < 6; y++)
        for (let x = 0; x < 9; x++)
          truths.push(
            truthAt(...[x, y, z].map((index, axis) => grid.origin[axis] + 0.2 * (index + shift))),
          );
  expect([...(await distancesOnGrid(balls, grid, () => {}))]).toEqual(
    truths.map((truth) => expect.closeTo(truth, 6)),
  );
});

test('a kernel is chosen only for much work on few shapes, near enough the origin for single precision', () => {
  const [sponge, box] = [fieldOf('sdf/fractal'), centeredBox([1, 1, 1])];
  const isChosen = (...job) => isQuickerOnGpu(samplingJob(...job, 4), 0);
  expect(isChosen(sponge, box, 1e9)).toBe(true);
  expect(isChosen(sponge, box, 1000)).toBe(false);
  expect(isChosen(balls, box, 1e9)).toBe(false);
  expect(isChosen(sponge, { min: [999, 0, 0], max: [1000, 1, 1] }, 1e9)).toBe(false);
});
