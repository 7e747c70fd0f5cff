/** Lattices, and the operators whose amount follows a guide. */
import { describe, expect, test } from 'vitest';
import { add, centeredBox, length, normalize, scale, subtract } from '$lib/core/geometry';
import { pruneForSampling } from '$lib/field/prune/sampling';
import { gradientAt, samplerOf } from '$lib/field/sampler';
import { randomPoints, seeded } from '../support/brute-force';
import { fieldOf, loadedFieldOf, runNode } from '../support/nodes';

const { sin, cos } = Math;
const CELL = 2 * Math.PI;
const space = fieldOf('sdf/box', { size: [100, 100, 100] });
const latticeOf = (params) => samplerOf(fieldOf('sdf/lattice', params, { field: space }));

/** How far it is from a point inside to the surface, in a direction. */
function wayOut(sample, point, direction, most) {
  let [near, far] = [0, most];
  for (let round = 0; round < 20; round++) {
    const middle = (near + far) / 2;
    if (sample(...add(point, scale(direction, middle))) < 0) near = middle;
    else far = middle;
  }
  return near;
}

test.each([
  ['gyroid', (x, y, z) => sin(x) * cos(y) + sin(y) * cos(z) + sin(z) * cos(x)],
  ['schwarzP', (x, y, z) => cos(x) + cos(y) + cos(z)],
  ['schwarzD', (x, y, z) => cos(x) * cos(y) * cos(z) - sin(x) * sin(y) * sin(z)],
])('the wall of a %s is as thick as asked, everywhere', (pattern, wave) => {
  const starts = randomPoints(300, CELL, seeded(1)).filter(
    (point) => Math.abs(wave(...point)) < 0.3,
  );
  for (const [share, tolerance] of [
    [0.1, 0.002],
    [0.2, 0.012],
  ]) {
    const thickness = share * CELL;
    const sample = latticeOf({ pattern, cellSize: CELL, thickness });
    for (let point of starts) {
      for (let round = 0; round < 6; round++) {
        const slope = gradientAt(wave, point, 1e-6);
        point = subtract(point, scale(slope, wave(...point) / length(slope) ** 2));
      }
      const normal = normalize(gradientAt(wave, point, 1e-6));
      const [front, back] = [1, -1].map((side) =>
        wayOut(sample, point, scale(normal, side), 0.7 * thickness),
      );
      expect(Math.abs((front + back) / thickness - 1)).toBeLessThan(tolerance);
    }
  }
});

describe('struts', () => {
  const steps = [-1, -0.5, 0, 0.5, 1];
  const places = steps.flatMap((x) => steps.flatMap((y) => steps.map((z) => [x, y, z])));
  const halves = (place) => place.filter((each) => !Number.isInteger(each)).length;

  function toSegment(point, from, to) {
    const [edge, offset] = [subtract(to, from), subtract(point, from)];
    const share =
      edge.reduce((sum, each, axis) => sum + each * offset[axis], 0) / length(edge) ** 2;
    return length(subtract(offset, scale(edge, Math.min(Math.max(share, 0), 1))));
  }

  test.each([
    ['cubic', [0], 1],
    ['diagonal', [0, 3], Math.sqrt(0.75)],
    ['octet', [0, 2], Math.SQRT1_2],
  ])(
    'of the %s pattern join the nearest neighbours of their crystal',
    (pattern, halfCounts, reach) => {
      const joints = places.filter((place) => halfCounts.includes(halves(place)));
      const struts = joints.flatMap((from) =>
        joints
          .filter((to) => Math.abs(length(subtract(to, from)) - reach) < 1e-9)
          .map((to) => [from, to]),
      );
      const sample = latticeOf({ pattern, cellSize: 1, thickness: 0.1, shift: [0, 0.3, 0] });
      for (const point of randomPoints(40, 0.9, seeded(2))) {
        const nearest = Math.min(...struts.map(([from, to]) => toSegment(point, from, to)));
        expect(sample(...add(point, [0, 0.3, 0]))).toBeCloseTo(nearest - 0.05, 9);
      }
    },
  );
});

test('a wall too thick to be true is named', () => {
  expect(
    runNode('sdf/lattice', { cellSize: 1, thickness: 0.25 }, { field: space }).warnings,
  ).toHaveLength(1);
});

describe('a guide', async () => {
  const ground = fieldOf('sdf/plane');
  // It runs from 0 at x = 1 to 1 at x = 3, and is no distance.
  const guide = await loadedFieldOf('sdf/formula', {
    formula: 'x * abs(x) / 4',
    position: [1, 0, 0],
  });
  const graded = async (type, params, inputs = {}) =>
    samplerOf(await loadedFieldOf(type, params, { field: ground, guide, ...inputs }));

  test('that is a formula gives its own value, and the amount stays between its ends', async () => {
    const sample = await graded('sdf/offset', { distance: 0.1, endDistance: 0.5 });
    expect([-5, 1, 2, 3, 9].map((x) => -sample(x, 0, 0))).toEqual(
      [0.1, 0.1, 0.2, 0.5, 0.5].map((each) => expect.closeTo(each, 12)),
    );
  });

  test('that is a shape gives the distance to it', async () => {
    const params = { distance: 0, endDistance: 1, guideStart: 3, guideEnd: 1 };
    const sample = await graded('sdf/offset', params, {
      guide: fieldOf('sdf/sphere', { radius: 1 }),
    });
    expect(sample(0, 0, 2.5)).toBeCloseTo(-0.75, 12);
    await expect(graded('sdf/offset', { guideEnd: 0 })).rejects.toThrow('must differ');
  });

  test.each([
    ['inside', -0.2],
    ['middle', -0.1],
    ['outside', 0],
  ])('grades a shell on the %s', async (side, bottom) => {
    const sample = await graded('sdf/shell', { thickness: 0.1, endThickness: 0.5, side });
    expect([0, 0.1, 0.2].map((rise) => sample(2, bottom + rise, 0))).toEqual(
      [0, -0.1, 0].map((each) => expect.closeTo(each, 12)),
    );
  });

  test('grades a displacement and a lattice', async () => {
    const rough = samplerOf(fieldOf('sdf/displace', { amount: 0.2 }, { field: ground }));
    expect((await graded('sdf/displace', { amount: 0.1, endAmount: 0.5 }))(2, 0, 1)).toBeCloseTo(
      rough(2, 0, 1),
      12,
    );
    const params = { pattern: 'cubic', cellSize: 2, thickness: 0.1, endThickness: 0.5 };
    expect((await graded('sdf/lattice', params, { field: space }))(2, 0, 0)).toBeCloseTo(-0.1, 12);
  });

  test.each(['sdf/offset', 'sdf/shell', 'sdf/displace'])(
    'of %s follows it through pruning',
    async (type) => {
      const parts = [fieldOf('sdf/box'), fieldOf('sdf/sphere', { position: [0.4, 0.4, 0] })];
      const inputs = {
        field: fieldOf('sdf/difference', { blend: 0.1 }, { fields: parts }),
        guide: fieldOf('sdf/sphere', { position: [-0.6, 0, 0] }),
      };
      const field = fieldOf(
        'sdf/transform',
        { rotation: [10, 20, 30] },
        { field: await loadedFieldOf(type, { measure: false }, inputs) },
      );
      const { sample } = pruneForSampling(field, centeredBox([1, 1, 1]), Infinity, 8 ** 3);
      for (const point of randomPoints(100, 1, seeded(3)))
        expect(sample(...point)).toBeCloseTo(samplerOf(field)(...point), 9);
    },
  );
});
