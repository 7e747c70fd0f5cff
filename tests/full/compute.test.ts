import { expect, onTestFinished, test } from 'vitest';
import { distancesOnGrid } from '$lib/field/bulk/grid';
import { distancesAt } from '$lib/field/bulk/points';
import { union } from '$lib/field/kinds/combine';
import { MARGIN_LEVELS } from '$lib/field/octree/unit-mesh';
import { randomPoints, seeded } from '../support/brute-force';
import { startHarness } from '../support/harness';
import { fieldOf, loadedFieldOf, runNode } from '../support/nodes';
import { slowGpu } from '../support/slow-gpu';

async function start(...preparation) {
  const harness = await startHarness('webgpu', ...preparation);
  onTestFinished(harness.close);
  return harness;
}

const LARGE = { cpuMs: 100_000, threads: 1e6, readBacks: 1, bytes: 0 };
/** A loss at a round trip of over 450 ms. */
const CHATTY = { ...LARGE, readBacks: 200 };

test('auto weighs a job against the round trip, which it measures once and only if that matters', async () => {
  const { call } = await start(slowGpu, 500);
  expect(await call('choose', { ...LARGE, cpuMs: 50 })).toEqual(['CPU', 0]);
  expect(await call('choose', { ...LARGE, threads: 30 })).toEqual(['CPU', 0]);
  expect(await call('choose', { ...LARGE, bytes: 1e11 })).toEqual(['CPU', 0]);
  expect(await call('choose', CHATTY)).toEqual(['CPU', 2]);
  expect(await call('choose', LARGE)).toEqual(['GPU', 0]);
});

test('with a short round trip, it takes the GPU for a job of many read-backs', async () => {
  expect(await (await start(slowGpu, 0)).call('choose', CHATTY)).toEqual(['GPU', 2]);
});

test('it never takes a software GPU', async () => {
  expect((await (await start()).call('choose', LARGE))[0]).toBe('CPU');
});

test('a small octree stays on the CPU, and on a GPU any waits once a level', async () => {
  const { call } = await start(slowGpu, 0);
  const octreeAt = (maxDepth) => ({
    nodes: [
      { id: 'knot', type: 'mesh/torus-knot' },
      { id: 'octree', type: 'sdf/octree', params: { maxDepth }, inputs: { mesh: 'knot' } },
    ],
  });
  expect(await call('evaluateAfresh', octreeAt(4), 'octree', 'auto')).toMatchObject({
    stats: { ranOn: 'CPU' },
    waits: 0,
  });
  const onCpu = await call('evaluateAfresh', octreeAt(6), 'octree', 'cpu');
  const { stats, waits } = await call('evaluateAfresh', octreeAt(6), 'octree', 'gpu');
  expect(stats.ranOn).toBe('GPU');
  expect(stats.corners).toBeGreaterThan(3 * 2 ** 15);
  expect(stats.leaves / onCpu.stats.leaves).toBeCloseTo(1, 2);
  expect(waits).toBeLessThanOrEqual(6 + MARGIN_LEVELS + 1);
});

test('a field’s kernels agree with the CPU, with data to look up and over several batches', async () => {
  const { call } = await start();
  const balls = randomPoints(300, 1, seeded(1)).map((position) =>
    fieldOf('sdf/sphere', { position, radius: 0.1 }),
  );
  const lookups = await Promise.all(
    ['mesh/icosphere', 'mesh/torus-knot'].map(async (type) =>
      loadedFieldOf('sdf/octree', { maxDepth: 4 }, (await runNode(type)).outputs),
    ),
  );
  const points = Float64Array.from(randomPoints(30_000, 1.2, seeded(2)).flat());
  const grid = { origin: [-1, -0.9, -0.8], step: 0.061, size: [35, 30, 29], shifts: [0, 0.5] };
  for (const field of [union(balls, { width: 0.05 }), union(lookups)]) {
    const found = await call('sampleInBulk', field, points, grid);
    const truths = [
      await distancesAt(field, points, () => {}),
      await distancesOnGrid(field, grid, () => {}),
    ];
    truths.forEach((truth, which) => {
      expect(found[which]).toHaveLength(truth.length);
      expect(truth.findIndex((value, at) => !(Math.abs(value - found[which][at]) < 1e-4))).toBe(-1);
    });
  }
});
