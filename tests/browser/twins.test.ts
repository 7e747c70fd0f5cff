/** Each shader and kernel against its CPU twin. */
import { beforeAll, describe, expect, test } from 'vitest';
import { toUnitMesh } from '$lib/field/octree/unit-mesh';
import { samplerOf } from '$lib/field/sampler';
import { buildBvh } from '$lib/mesh/bvh/build';
import { findNearest } from '$lib/mesh/bvh/nearest';
import { BACKENDS } from '../support/browser';
import { randomPoints, seeded } from '../support/brute-force';
import { SAMPLE_FIELDS } from '../support/fields';
import { startHarness } from '../support/harness';
import { runNode } from '../support/nodes';

describe.each(BACKENDS)('on %s', (backend) => {
  let harness;
  beforeAll(async () => (harness = await startHarness(backend)) && harness.close);

  test.each(Object.entries(SAMPLE_FIELDS))('%s has the same distances', async (_, field) => {
    const points = [1, 4].flatMap((reach) => randomPoints(300, reach, seeded(1)));
    const found = await harness.call('sample', field, points);
    const errors = points.flatMap((point, index) =>
      found[index].map((value) => Math.abs(value - samplerOf(field)(...point))),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-3);
  });

  if (backend !== 'webgpu') return;

  test('the nearest-triangle kernel finds what its twin does', async () => {
    const { mesh } = (await runNode('mesh/torus-knot')).outputs;
    const { positions } = toUnitMesh(mesh);
    const points = Float32Array.from(
      [0.15, 0.5].flatMap((reach) => randomPoints(2001, reach, seeded(2), [0.5, 0.5, 0.5])).flat(),
    );
    const found = await harness.call('nearest', positions, mesh.indices, points);
    const { offsets } = findNearest(buildBvh(positions, mesh.indices), points);
    for (let at = 0; at < points.length; at += 3) {
      expect(Math.hypot(...found.subarray(at, at + 3))).toBeCloseTo(
        Math.hypot(...offsets.subarray(at, at + 3)),
        6,
      );
    }
  });
});
