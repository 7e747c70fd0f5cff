/** Pictures through lists that followed edits, and were uploaded in parts, against unpruned ones. */
import { expect, test } from 'vitest';
import { union } from '$lib/field/kinds/combine';
import { sphere } from '$lib/field/kinds/sphere';
import { DEFAULT_CAMERA, frameBox } from '$lib/scene/camera';
import { EMPTY_SCENE, sceneExtent } from '$lib/scene/scene';
import { BACKENDS } from '../support/browser';
import { randomPoints, seeded } from '../support/brute-force';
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
