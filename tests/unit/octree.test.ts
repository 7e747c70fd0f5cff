import { describe, expect, test } from 'vitest';
import { buildOctree } from '$lib/field/octree/build';
import { createDetailTest } from '$lib/field/octree/detail';
import { octreeSampler } from '$lib/field/octree/lookup';
import { createSearch } from '$lib/field/octree/search/search';
import { samplerOf } from '$lib/field/sampler';
import { buildBvh } from '$lib/mesh/bvh/build';
import { findNearest } from '$lib/mesh/bvh/nearest';
import { icosphere } from '$lib/mesh/generate';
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
import { fieldOf } from '../support/nodes';
import { octreeOf } from '../support/octree';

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
    const bvh = buildBvh(Float32Array.from(positions), indices);
    const flat = Float32Array.from(points.flat());
    const searches = [findNearest(bvh, flat), createSearch(bvh)(flat)];
    points.forEach((point, index) => {
      const expected = distanceTo(soup, point);
      for (const { offsets } of searches)
        expect(Math.hypot(...offsets.subarray(3 * index, 3 * index + 3))).toBeCloseTo(expected, 6);
    });
  },
);

test.each([1, 2, 5, 9])('the search stays within a mesh of %i triangles', (count) => {
  const random = seeded(count);
  const soup = Array.from({ length: count }, () => randomPoints(3, 0.2, random, [0.5, 0.5, 0.5]));
  const { positions, indices } = meshOf(soup);
  const points = randomPoints(1100, 0.5, random, [0.5, 0.5, 0.5]);
  const { offsets, triangles } = createSearch(buildBvh(Float32Array.from(positions), indices))(
    Float32Array.from(points.flat()),
  );
  expect(Math.max(...triangles)).toBeLessThan(count);
  const errors = points.map((point, index) =>
    Math.abs(Math.hypot(...offsets.subarray(3 * index, 3 * index + 3)) - distanceTo(soup, point)),
  );
  expect(Math.max(...errors)).toBeLessThan(5e-7);
});

test('of the cells on a cube, just those at its edges hide detail', () => {
  const { positions, indices } = meshOf(boxTriangles(0.3, [0.5, 0.5, 0.5]));
  const bvh = buildBvh(Float32Array.from(positions), indices);
  const cells = Array.from({ length: 512 }, (_, at) => [at & 7, (at >> 3) & 7, at >> 6]);
  const found = createDetailTest({ bvh, triangleThreshold: 16, levels: 4 })({
    level: 3,
    origins: Uint16Array.from(cells.flat(), (index) => 2 * index),
  });
  const isAtEdge = (cell) =>
    cell.every((index) => index >= 1 && index <= 6) &&
    cell.filter((index) => index === 1 || index === 6).length > 1;
  expect([...found]).toEqual(cells.map((cell) => Number(isAtEdge(cell))));
});

test.each([
  ['winding', 0.001],
  ['confidence', 0.01],
])('a coarse field comes first, and leaves the result as it is (%s)', async (sign, tolerance) => {
  const settings = { maxDepth: 6, triangleThreshold: 16, tolerance, sign };
  const [mesh, previews] = [icosphere(1, 2), []];
  const { octree } = await buildOctree(mesh, settings, undefined, undefined, (coarse) =>
    previews.push(coarse),
  );
  expect(previews).toHaveLength(1);
  const coarse = octreeSampler(previews[0]);
  for (const point of randomPoints(200, 1, seeded(11)))
    expect(Math.abs(coarse(...point) - (Math.hypot(...point) - 1))).toBeLessThan(0.1);
  const { words } = (await buildOctree(mesh, settings)).octree;
  expect(Buffer.from(octree.words.buffer).equals(Buffer.from(words.buffer))).toBe(true);
});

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
    const { at } = await octreeOf(meshOf(triangles), { maxDepth: 6 });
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
    const { at, stats } = await octreeOf(meshOf(mixed), { maxDepth: 5 });
    expect(stats.flippedTriangles).toBe(Math.ceil(ball.length / 3));
    for (const point of randomPoints(200, 1.3, seeded(6)))
      expect(at(point)).toBeCloseTo(Math.hypot(...point) - 1, 1);
  });

  test('confidence propagation finds a cavity whichever way its faces point', async () => {
    const { at } = await octreeOf(meshOf([...cube, ...boxTriangles(0.6)]), {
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
    expect((await octreeOf(meshOf(cube.slice(0, 2)), { maxDepth: 4 })).warnings).toEqual([
      expect.stringContaining('Offset'),
    ]);
  });
});

describe('the field of a cube', async () => {
  const { at } = await octreeOf(meshOf(boxTriangles(0.5)));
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
  const { at, field } = await octreeOf(icosphere(1, 1), { maxDepth: 6, tolerance: 0.5 });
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
    (await octreeOf(meshOf(slab), { triangleThreshold: 64 })).at([0.137, 0.47, -0.21]),
  ).toBeGreaterThan(0.007);
});

test('the threshold splits cells, and optimisation merges those that add nothing', async () => {
  const mesh = meshOf(boxTriangles(1));
  const [eager, usual] = [
    await octreeOf(mesh, { maxDepth: 6, triangleThreshold: 0 }),
    await octreeOf(mesh, { maxDepth: 6 }),
  ];
  expect(eager.stats.cellsBuilt).toBeGreaterThan(1.2 * usual.stats.cellsBuilt);
  expect(eager.stats.leaves).toBeLessThan(1.02 * usual.stats.leaves);
  expect(eager.stats.corners).toBeLessThan(2 * eager.stats.cellsBuilt);
  expect((await octreeOf(mesh, { maxDepth: 6, tolerance: 1 })).stats.leaves).toBeLessThan(
    usual.stats.leaves / 2,
  );
});

test('with no adapter, asking for the GPU runs on the CPU and says so', async () => {
  const { stats, warnings } = await octreeOf(icosphere(1, 0), { maxDepth: 2, compute: 'gpu' });
  expect([stats.ranOn, warnings]).toEqual(['CPU', [expect.stringContaining('no WebGPU adapter')]]);
});
