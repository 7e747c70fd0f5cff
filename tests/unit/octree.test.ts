import { describe, expect, test } from 'vitest';
import { longestSide } from '$lib/core/geometry';
import { samplerOf } from '$lib/field/sampler';
import { buildBvh } from '$lib/mesh/bvh/build';
import { findNearest } from '$lib/mesh/bvh/nearest';
import { icosphere } from '$lib/mesh/generate';
import { mapPositions, meshBounds } from '$lib/mesh/mesh';
import {
  boxTriangles,
  distanceTo,
  flipped,
  meshOf,
  randomPoints,
  seeded,
  trianglesOf,
  windingAt,
} from '../support/brute-force';
import { dataPath, hasData, readRows } from '../support/data';
import { fieldOf, runNode } from '../support/nodes';

async function build(mesh, params = {}) {
  const { outputs, stats, warnings } = await runNode('sdf/octree', params, { mesh });
  const sampler = samplerOf(outputs.field);
  return { field: outputs.field, stats, warnings, at: (point) => sampler(...point) };
}

describe.skipIf(!hasData)('at depth 8, against the reference distances', () => {
  const closed = ['spot.obj', 'fandisk.obj', 'horse.ply'];
  const open = ['stanford-bunny.obj', 'suzanne.obj', 'teapot.obj'];
  const placements = [
    [1, 0],
    [1e-4, 0],
    [1e4, 0],
    [1, 1000],
  ];
  const cases = [...closed, ...open].flatMap((name) =>
    placements.map((placement) => [name, ...placement]),
  );

  test.each(cases)('%s scaled by %d and moved %d sizes', async (name, factor, sizes) => {
    const { mesh } = (await runNode('mesh/import', { file: dataPath(`meshes/${name}`) })).outputs;
    const size = longestSide(meshBounds(mesh));
    const place = (point) => point.map((value) => factor * value + sizes * size);
    const { at } = await build(mapPositions(mesh, place), { maxDepth: 8 });
    const rows = readRows(dataPath(`reference/${name.split('.')[0]}-distances.csv`)).map(
      ({ x, y, z, expected }) => ({
        truth: expected / size,
        found: at(place([x, y, z])) / factor / size,
      }),
    );
    expect(
      rows.filter(({ truth, found }) => Math.abs(truth) > 0.005 && truth * found <= 0),
    ).toEqual([]);
    if (open.includes(name)) return;
    const near = rows
      .filter(({ truth }) => Math.abs(truth) <= 0.02)
      .map(({ truth, found }) => Math.abs(found - truth));
    expect(near.reduce((a, b) => a + b) / near.length).toBeLessThanOrEqual(0.0005);
    expect(Math.max(...near)).toBeLessThanOrEqual(0.005);
    expect(
      rows.filter(({ truth, found }) => Math.abs(found - truth) > 0.005 + 0.1 * Math.abs(truth)),
    ).toEqual([]);
  });
});

test.each([1, 2, 3])(
  'nearest triangles are exact in a soup with slivers and points (seed %i)',
  (seed) => {
    const random = seeded(seed);
    const soup = randomPoints(300, 0.3, random, [0.5, 0.5, 0.5]).map((center, index) => {
      const [a, b, c] = randomPoints(3, 0.15 * random() ** 2, random, center).map((point) =>
        point.map(Math.fround),
      );
      return [
        [a, b, c],
        [a, b, c],
        [a, b, b],
        [a, a, a],
      ][index % 4];
    });
    const points = randomPoints(500, 0.5, random, [0.5, 0.5, 0.5]);
    const { positions, indices } = meshOf(soup);
    const { offsets } = findNearest(
      buildBvh(Float32Array.from(positions), indices),
      Float32Array.from(points.flat()),
    );
    points.forEach((point, index) =>
      expect(Math.hypot(...offsets.subarray(3 * index, 3 * index + 3))).toBeCloseTo(
        distanceTo(soup, point),
        6,
      ),
    );
  },
);

describe('signs', () => {
  const cube = boxTriangles(1);
  const ball = trianglesOf(icosphere(1, 2));
  const crack = (triangles, random) =>
    triangles.map((corners) => corners.map((point) => randomPoints(1, 1e-4, random, point)[0]));

  test.each([
    ['closed', cube],
    ['inside out', flipped(cube)],
    ['open', cube.slice(2)],
    ['a bowl', ball.filter((corners) => corners[0][1] < 0.4)],
    ['self-intersecting', [...cube, ...boxTriangles(0.7, [0.8, 0.5, 0.3])]],
    ['hollow', [...cube, ...flipped(boxTriangles(0.6))]],
    ['doubled', [...cube, ...cube]],
    ['cracked along every edge', crack(trianglesOf(icosphere(1, 1)), seeded(4))],
  ])('follow the winding number when the mesh is %s', async (_, triangles) => {
    const { at } = await build(meshOf(triangles), { maxDepth: 6 });
    const clear = randomPoints(1000, 1.4, seeded(5))
      .map((point) => ({ point, winding: Math.abs(windingAt(triangles, point)) }))
      .filter(
        ({ point, winding }) =>
          distanceTo(triangles, point) > 0.04 && Math.abs(winding - 0.5) > 0.04,
      );
    expect(clear.filter(({ winding }) => winding > 0.5).length).toBeGreaterThan(80);
    expect(clear.filter(({ point, winding }) => at(point) < 0 !== winding > 0.5)).toEqual([]);
  });

  test('faces that point against their neighbours are turned', async () => {
    const mixed = ball.map((corners, index) => (index % 3 === 0 ? corners.toReversed() : corners));
    const { at, stats } = await build(meshOf(mixed), { maxDepth: 5 });
    expect(stats.flippedTriangles).toBe(Math.ceil(ball.length / 3));
    for (const point of randomPoints(200, 1.3, seeded(6)))
      expect(at(point)).toBeCloseTo(Math.hypot(...point) - 1, 1);
  });

  test('confidence propagation finds a cavity whichever way its faces point', async () => {
    const { at } = await build(meshOf([...cube, ...boxTriangles(0.6)]), {
      maxDepth: 6,
      sign: 'confidence',
    });
    for (const point of randomPoints(1000, 1.4, seeded(7))) {
      const reach = Math.max(...point.map(Math.abs));
      if (Math.abs(Math.abs(reach - 0.8) - 0.2) > 0.04)
        expect(at(point) < 0).toBe(Math.abs(reach - 0.8) < 0.2);
    }
  });

  test('a flat sheet has no inside, and says so', async () => {
    expect((await build(meshOf(cube.slice(0, 2)), { maxDepth: 4 })).warnings).toEqual([
      expect.stringContaining('Offset'),
    ]);
  });
});

describe('the field of a cube', async () => {
  const { at } = await build(meshOf(boxTriangles(0.5)));
  const exact = samplerOf(fieldOf('sdf/box'));

  test('puts an offset of up to a quarter of its size within 0.5% of the true one', () => {
    for (const direction of randomPoints(500, 1, seeded(8))) {
      for (const distance of [0.02, 0.1, 0.25]) {
        let point = direction.map((value) => (2 * value) / Math.hypot(...direction));
        for (let step = 0; step < 30; step++)
          point = point.map((value) => value * (1 - (at(point) - distance) / Math.hypot(...point)));
        expect(Math.abs(exact(...point) - distance)).toBeLessThan(0.005);
      }
    }
  });

  test('is close far beyond the root, and never long by more than the tolerance', () => {
    for (const point of [4, 10, 1000].flatMap((reach) => randomPoints(500, reach, seeded(9)))) {
      if (exact(...point) < 1) continue;
      expect(at(point) / exact(...point)).toBeGreaterThan(0.9);
      // The default tolerance allows 2.3% at a distance of one size, and less further out.
      expect(at(point) / exact(...point)).toBeLessThan(1.023);
    }
  });
});

test('leaves of different sizes meet without cracks', async () => {
  const { at, field } = await build(icosphere(1, 1), { maxDepth: 6, tolerance: 0.5 });
  const { origin, size } = field.octree;
  const random = seeded(10);
  let largestJump = 0;
  for (const [index, point] of randomPoints(30_000, 1.5, random).entries()) {
    const axis = index % 3;
    const wall =
      origin[axis] + (size * Math.round(((point[axis] - origin[axis]) / size) * 32)) / 32;
    largestJump = Math.max(
      largestJump,
      Math.abs(at(point.with(axis, wall + 1e-8)) - at(point.with(axis, wall - 1e-8))),
    );
  }
  expect(largestJump).toBeLessThan(1e-6);
});

test('a groove between the corners of a large cell is found', async () => {
  const slab = [...boxTriangles(0.5), ...flipped(boxTriangles(0.012, [0.137, 0.47, -0.21]))];
  expect(
    (await build(meshOf(slab), { triangleThreshold: 64 })).at([0.137, 0.47, -0.21]),
  ).toBeGreaterThan(0.007);
});

test('the threshold splits cells, and optimisation merges those that add nothing', async () => {
  const mesh = meshOf(boxTriangles(1));
  const [eager, usual] = [
    await build(mesh, { maxDepth: 6, triangleThreshold: 0 }),
    await build(mesh, { maxDepth: 6 }),
  ];
  expect(eager.stats.cellsBuilt).toBeGreaterThan(1.2 * usual.stats.cellsBuilt);
  expect(eager.stats.leaves).toBeLessThan(1.02 * usual.stats.leaves);
  expect(eager.stats.corners).toBeLessThan(2 * eager.stats.cellsBuilt);
  expect((await build(mesh, { maxDepth: 6, tolerance: 1 })).stats.leaves).toBeLessThan(
    usual.stats.leaves / 2,
  );
});

test('with no adapter, asking for the GPU runs on the CPU and says so', async () => {
  const { stats, warnings } = await build(icosphere(1, 0), { maxDepth: 2, compute: 'gpu' });
  expect([stats.ranOn, warnings]).toEqual(['CPU', [expect.stringContaining('no WebGPU adapter')]]);
});
