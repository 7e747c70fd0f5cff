import { expect, test } from 'vitest';
import { centeredBox } from '$lib/core/geometry';
import { runToEnd } from '$lib/core/slices';
import { distancesAt } from '$lib/field/bulk/points';
import { pruneForSampling } from '$lib/field/prune/sampling';
import { samplerOf } from '$lib/field/sampler';
import { compilePruned } from '$lib/field/shader/compile-pruned';
import { surfaceAt } from '$lib/field/surface';
import { boxTriangles, meshOf, randomPoints, seeded } from '../support/brute-force';
import { fieldOf, loadedFieldOf, runNode } from '../support/nodes';
import { randomTree } from '../support/random-trees';

const BOX = centeredBox([1.5, 1.5, 1.5]);
const BAND = 0.1;

function expectSameField(field, points, digits = 9) {
  const pruned = pruneForSampling(field, BOX, BAND, 20 ** 3);
  // Each twice, so that they go through a batch.
  const twice = Float64Array.from(points.flatMap((point) => [...point, ...point]));
  const inBatch = new Float64Array(2 * points.length);
  pruned.samplePoints(twice, inBatch.length, inBatch);
  for (const [at, point] of points.entries()) {
    const [truth, found] = [samplerOf(field)(...point), pruned.sample(...point)];
    expect(inBatch[2 * at]).toBeCloseTo(found, 12);
    if (Math.abs(truth) > BAND) {
      expect(found * Math.sign(truth)).toBeGreaterThan(0.999 * BAND);
      continue;
    }
    expect(found).toBeCloseTo(truth, digits);
    expect(surfaceAt(pruned.fieldNear(point), point).color).toEqual(
      surfaceAt(field, point).color.map((each) => expect.closeTo(each, 6)),
    );
  }
}

test.each(Array.from({ length: 80 }, (_, seed) => seed))(
  'random tree %i keeps its values and colours within the band',
  (seed) => {
    expectSameField(randomTree(seed, 4, seed % 4 === 0), randomPoints(600, 1.3, seeded(seed)));
  },
);

test('the hole of an open mesh stays closed', async () => {
  const open = (
    await runNode('sdf/octree', { maxDepth: 5 }, { mesh: meshOf(boxTriangles(0.5).slice(2)) })
  ).outputs.field;
  expectSameField(
    fieldOf('sdf/linear-array', { count: 2, step: [0, 1.1, 0], blend: 0.05 }, { field: open }),
    randomPoints(8000, 0.9, seeded(1)),
  );
});

const balls = await loadedFieldOf(
  'sdf/scatter',
  { count: 1000, region: 'volume', blend: 0.05 },
  { fields: [fieldOf('sdf/sphere', { radius: 0.15 })] },
);

test('a thousand blended spheres leave a handful to ask at any point of their surface', () => {
  const pruned = pruneForSampling(balls, centeredBox([2.2, 2.2, 2.2]), BAND, 64 ** 3);
  const near = randomPoints(3000, 2, seeded(2)).filter(
    (point) => Math.abs(samplerOf(balls)(...point)) < 0.02,
  );
  expect(near.length).toBeGreaterThan(100);
  expect(
    near.reduce((sum, point) => sum + pruned.fieldNear(point).shapeCount, 0) / near.length,
  ).toBeLessThan(4);
});

test('modifiers above the whole tree keep its values, and hardly lengthen its lists', () => {
  const fields = randomPoints(150, 0.8, seeded(5)).map((position) =>
    fieldOf('sdf/sphere', { position, radius: 0.15 }),
  );
  const plain = fieldOf('sdf/union', { blend: 0.03 }, { fields });
  const rough = fieldOf('sdf/displace', { amplitude: 0.05, size: 0.1 }, { field: plain });
  const twisted = fieldOf('sdf/twist', { angle: 360 }, { field: plain });
  const stretched = fieldOf('sdf/transform', { scale: [0.5, 1.2, 1] }, { field: twisted });
  for (const field of [rough, twisted, stretched])
    expectSameField(field, randomPoints(3000, 1.2, seeded(6)));
  const [usual, ...others] = [plain, rough, twisted].map((field) => {
    const { fieldNear } = pruneForSampling(field, BOX, Infinity, 48 ** 3);
    // A twist stretches least about its axis.
    const points = randomPoints(300, 1, seeded(7)).map(([x, y, z]) => [x / 8, 0.8 * y, z / 8]);
    return points.reduce((sum, point) => sum + fieldNear(point).shapeCount, 0);
  });
  expect(Math.min(rough.lipschitzBound, twisted.lipschitzBound)).toBeGreaterThan(3);
  for (const count of others) expect(count).toBeLessThan(1.8 * usual);
});

test('the shader is the same for any number of the same shapes, however they are chained', () => {
  const codeFor = (count) => {
    const chain = randomPoints(count, 1, seeded(4))
      .map((position) => fieldOf('sdf/sphere', { position }))
      .reduce((earlier, next) => fieldOf('sdf/union', { blend: 0.1 }, { fields: [next, earlier] }));
    return runToEnd(compilePruned(chain, BAND, 8 ** 3)).code;
  };
  expect(codeFor(300)).toBe(codeFor(3));
});

test('probing through pruned lists is exact at any distance', async () => {
  const points = randomPoints(2000, 9, seeded(3));
  const distances = await distancesAt(balls, Float64Array.from(points.flat()), () => {});
  points.forEach((point, at) => expect(distances[at]).toBeCloseTo(samplerOf(balls)(...point), 9));
});
