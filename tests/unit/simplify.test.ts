import { expect, test } from 'vitest';
import { joinMeshes } from '$lib/mesh/join';
import { mapPositions } from '$lib/mesh/mesh';
import { Decimator } from '$lib/mesh/simplify/decimator';
import { Deviation } from '$lib/mesh/simplify/deviation';
import { CollapseHistory } from '$lib/mesh/simplify/history';
import { CollapsingSurface } from '$lib/mesh/simplify/surface';
import { distanceBetween, enforceLimit } from '$lib/mesh/simplify/verify';
import {
  boxTriangles,
  flipped,
  meshOf as soupOf,
  trianglesOf,
  volumeOf,
  windingAt,
} from '../support/brute-force';
import { expectSound } from '../support/mesh-checks';
import { distanceBothWays } from '../support/mesh-distance';
import { meshOf } from '../support/meshing';
import { fieldOf, runNode } from '../support/nodes';

async function simplify(mesh, params = {}) {
  const { outputs, stats, warnings } = await runNode('mesh/simplify', params, { mesh });
  return { mesh: outputs.mesh, stats, warnings };
}

const ball = async (radius, resolution = 8) =>
  (await meshOf(fieldOf('sdf/sphere', { radius }), resolution)).mesh;
const torus = async () => (await meshOf(fieldOf('sdf/torus'), 14)).mesh;

/** A flat unit square of loose triangles, in rows of squares along X. */
const sheet = (count) =>
  Array.from({ length: count * count }, (_, at) => {
    const [a, b, c, d] = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(([u, v]) => [((at % count) + u) / count, (Math.floor(at / count) + v) / count, 0]);
    return [
      [a, b, c],
      [a, c, d],
    ];
  }).flat();
const areaOf = (triangles) => volumeOf(triangles.map((each) => each.map(([x, y]) => [x, y, 3])));
const isInPatch = (triangle) => triangle.every(([x, y]) => x <= 0.5 + 1e-9 && y <= 0.25 + 1e-9);

test('a cube keeps only its corners, also far from the origin', async () => {
  const cube = (await meshOf(fieldOf('sdf/box'), 8)).mesh;
  const { mesh, stats, warnings } = await simplify(
    mapPositions(cube, ([x, y, z]) => [x + 4e6, y, z]),
  );
  expect([stats.triangles, warnings]).toEqual([12, []]);
  const back = mapPositions(mesh, ([x, y, z]) => [x - 4e6, y, z]);
  expectSound(back);
  for (const value of back.positions) expect(Math.abs(value)).toBeCloseTo(0.5, 2);
});

test.each([{ error: 2 }, { triangles: 100 }])(
  'with %j it reports the error that brute force finds',
  async (params) => {
    const before = await torus();
    const { mesh, stats } = await simplify(before, params);
    expectSound(mesh);
    expect(stats.triangles).toBeLessThanOrEqual(params.triangles ?? stats.trianglesBefore / 4);
    expect(stats.error).toBeLessThanOrEqual(params.error ?? 5);
    const share = distanceBothWays(before, mesh, 1.1 * stats.distance, 0.04) / stats.distance;
    expect(share).toBeLessThanOrEqual(1);
    expect(share).toBeGreaterThan(0.85);
  },
);

test('the measure finds a farthest point that is inside a triangle', () => {
  const corners = [
    [0.4, 0, 0],
    [-0.2, 0.2 * Math.sqrt(3), 0],
    [-0.2, -0.2 * Math.sqrt(3), 0],
  ];
  const tent = corners.map((corner, at) => [corner, corners[(at + 1) % 3], [0, 0, 0.15]]);
  const deviation = new Deviation(soupOf(tent));
  // From the floor's centre to a side that rises by 0.15 over 0.2.
  expect(deviation.ofTriangle(soupOf([corners]), 0) / 0.12).toBeCloseTo(1.005, 2);
  expect(distanceBetween(soupOf([corners]), soupOf(tent), () => {})).toBeCloseTo(0.15, 5);
});

test('collapses that went too far are taken back', async () => {
  const original = await ball(0.5);
  const surface = new CollapsingSurface(original, false);
  const shared = { toOriginal: new Deviation(original), history: new CollapseHistory(surface) };
  new Decimator(surface, 1e-6, { ...shared, limit: 0.04 }).run(0, () => {});
  expect(distanceBothWays(original, surface.toMesh(), 0.05, 0.05)).toBeGreaterThan(0.03);
  enforceLimit(surface, { ...shared, original, limit: 0.025, clearance: 1e-6 }, () => {});
  expectSound(surface.toMesh());
  expect(distanceBothWays(original, surface.toMesh(), 0.05, 0.05)).toBeLessThan(0.0253);
  expect(surface.count).toBeLessThan(original.indices.length / 6);
});

test('the sides of a thin wall do not cross, and a bubble stays inside', async () => {
  const outer = trianglesOf(await ball(1));
  const inner = flipped(
    outer.map((each) => each.map((point) => point.map((value) => 0.98 * value))),
  );
  expectSound((await simplify(soupOf([...outer, ...inner]), { triangles: 150 })).mesh);
  const bubble = flipped(boxTriangles(0.002, [0.55, 0.55, 0.55]));
  const { mesh } = await simplify(soupOf([...outer, ...bubble]), { triangles: 24 });
  expect(windingAt(trianglesOf(mesh), [0.55, 0.55, 0.553])).toBeCloseTo(1, 5);
});

test('a loose sheet keeps its rim, and the border between its materials or its colours', async () => {
  const triangles = sheet(8);
  const list = [
    [1, 0, 0],
    [0, 0, 1],
  ].map((color) => ({ color, emission: [0, 0, 0] }));
  const byTriangle = Uint32Array.from(triangles, (each) => Number(isInPatch(each)));
  const colors = Float32Array.from(
    [...byTriangle].flatMap((at) => Array(3).fill(list[at].color).flat()),
  );
  for (const look of [{ materials: { list, byTriangle } }, { colors }]) {
    const { mesh, stats } = await simplify({ ...soupOf(triangles), ...look });
    const isBlue = (_, at) =>
      mesh.materials?.byTriangle[at] ?? mesh.colors[3 * mesh.indices[3 * at] + 2];
    expect(stats.triangles).toBe(6);
    expect([areaOf(trianglesOf(mesh)), areaOf(trianglesOf(mesh).filter(isBlue))]).toEqual([
      expect.closeTo(1, 9),
      expect.closeTo(0.125, 9),
    ]);
  }
});

test.each([{}, { triangles: 12 }])(
  'with %j a blurred colour border stays as narrow as it was',
  async (params) => {
    const soup = soupOf(sheet(8));
    const colors = Float32Array.from(soup.positions, (_, at) =>
      Number(soup.positions[at - (at % 3)] > 0.5),
    );
    const { mesh, stats } = await simplify({ ...soup, colors }, params);
    expect(stats.triangles).toBeLessThanOrEqual(12);
    const placesOf = (color) =>
      mesh.positions.filter((_, at) => at % 3 === 0 && mesh.colors[at] === color);
    expect([Math.max(...placesOf(0)), Math.min(...placesOf(1))]).toEqual([0.5, 0.625]);
    expect((await simplify({ ...soup, colors }, { keepColors: false })).stats.triangles).toBe(2);
  },
);

test('faults that come in are simplified too, and named', async () => {
  const fin = sheet(8)
    .slice(0, 64)
    .map((each) => each.map(([x, y]) => [x, 0.5, y]));
  const finned = await simplify(soupOf([...sheet(8), ...fin]));
  expect([finned.stats.triangles, finned.warnings]).toEqual([
    6,
    [expect.stringMatching(/^More than two faces meet at 1 edge,/)],
  ]);
  const one = await ball(0.5);
  const { stats, warnings } = await simplify(
    joinMeshes([one, mapPositions(one, ([x, y, z]) => [x + 0.4, y + 0.1, z])]),
    { triangles: 140 },
  );
  expect([stats.triangles, warnings]).toEqual([
    140,
    [expect.stringMatching(/^The mesh crossed itself before/)],
  ]);
});

test('a budget that would close a hole is not met, and it says so', async () => {
  const { mesh, stats, warnings } = await simplify(await torus(), { triangles: 4 });
  expectSound(mesh);
  expect(stats.triangles).toBe((2 * mesh.positions.length) / 3);
  expect(warnings[0]).toMatch(`It stops at ${stats.triangles} triangles, over the budget of 4.`);
});

test('each level of detail has half the triangles, as far as that goes', async () => {
  const { mesh, stats, warnings } = await simplify(await ball(1), { triangles: 64, levels: 7 });
  expect(stats.levelTriangles).toEqual([64, 32, 16, 8, 4]);
  expect(stats.levelErrors).toEqual(stats.levelErrors.toSorted((a, b) => a - b));
  mesh.levels.forEach(expectSound);
  expect(warnings.at(-1)).toMatch('There are 5 levels of detail instead of 7');
});
