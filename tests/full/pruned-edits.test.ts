/** Pictures through lists that followed edits, and were uploaded in parts, against unpruned ones. */
import { expect, test } from 'vitest';
import { runToEnd } from '$lib/core/slices';
import { union } from '$lib/field/kinds/combine';
import { sphere } from '$lib/field/kinds/sphere';
import { twist } from '$lib/field/kinds/twist';
import { samplerOf } from '$lib/field/sampler';
import { PrunedCompiler } from '$lib/field/shader/compile-pruned';
import { DEFAULT_CAMERA, frameBox } from '$lib/scene/camera';
import { EMPTY_SCENE, sceneExtent } from '$lib/scene/scene';
import { BACKENDS } from '../support/browser';
import { randomPoints, seeded } from '../support/brute-force';
import { SAMPLE_FIELDS } from '../support/fields';
import { startHarness } from '../support/harness';
import { difference } from '../support/pixels';

const BALLS = randomPoints(20, 1, seeded(3)).map((center) => sphere(0.2, center));

function viewOf(extra) {
  const scene = { ...EMPTY_SCENE, field: union([...BALLS, extra], { width: 0.05 }) };
  return { scene, size: [96, 72], camera: frameBox(DEFAULT_CAMERA, sceneExtent(scene), 4 / 3) };
}

test.each(BACKENDS)('%s draws a moved shape where it now is', async (backend) => {
  const harness = await startHarness(backend);
  try {
    const views = [-0.5, -0.2, 0.1, 0.5].map((x) => viewOf(sphere(0.35, [x, 0.4, 0.5])));
    const pictures = [];
    for (const view of views) pictures.push(await harness.call('draw', view, 1, 'pruned'));
    const flat = await harness.call('draw', views.at(-1), 1, 'flat');
    expect(difference(flat, pictures.at(-1))).toBeLessThan(0.3);
    expect(difference(flat, pictures.at(-2))).toBeGreaterThan(0.6);
  } finally {
    await harness.close();
  }
});

test('lists follow random edits under a twist and beside a scatter', async () => {
  const random = seeded(5);
  const harness = await startHarness('webgl2');
  const compiler = new PrunedCompiler();
  const pruning = { band: 0.1, cellCount: 20 ** 3, caution: 1 };
  const frame = { min: [-1.5, -1.5, -1.5], max: [1.5, 1.5, 1.5] };
  const series = new Set();
  let balls = BALLS;
  try {
    for (let step = 0; step < 20; step++) {
      const moved = sphere(0.2, randomPoints(1, 0.8, random)[0]);
      balls = balls.with(Math.floor(random() * balls.length), moved);
      const field = union([twist(union(balls, { width: 0.05 }), frame, 60), SAMPLE_FIELDS.scatter]);
      const compiled = runToEnd(compiler.compile(field, pruning));
      series.add(compiled.pruning.series);
      if (step % 5 < 4) continue;
      const whole = samplerOf(field);
      const points = randomPoints(4000, 1.3, random).filter((p) => Math.abs(whole(...p)) < 0.1);
      const values = await harness.call('sampleCompiled', compiled, points);
      const errors = points.map((point, at) => Math.abs(values[at][0] - whole(...point)));
      expect(points.length).toBeGreaterThan(100);
      expect(Math.max(...errors)).toBeLessThan(1e-3);
    }
    expect(series.size).toBeLessThan(15);
  } finally {
    await harness.close();
  }
});
