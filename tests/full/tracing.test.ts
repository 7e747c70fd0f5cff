/** The tracers' short cuts on both back ends, each against the long way round. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { add, normalize, ORIGIN, subtract } from '$lib/core/geometry';
import { box } from '$lib/field/kinds/box';
import { transform } from '$lib/field/kinds/transform';
import { sphere } from '$lib/field/kinds/sphere';
import { extrude, revolve } from '$lib/field/kinds/swept';
import { union } from '$lib/field/kinds/combine';
import { smoothPoints, star } from '$lib/field/outline';
import { samplerOf } from '$lib/field/sampler';
import { DEFAULT_CAMERA } from '$lib/scene/camera';
import { EMPTY_SCENE } from '$lib/scene/scene';
import { BACKENDS } from '../support/browser';
import { randomPoints, seeded } from '../support/brute-force';
import { startHarness } from '../support/harness';
import { pixelAt } from '../support/pixels';
import { firstCrossing, steepScenes, twisted } from '../support/steep-scenes';

const WALL = [
  [0, 0.05],
  [0.14, 0.05],
  [0.27, 0.14],
  [0.3, 0.4],
];
const VASE = [
  [0, -0.4],
  [0.3, -0.4],
  [0.45, 0],
  [0.05, 0.2],
  [0.2, 0.4],
  [0, 0.4],
  [0, 0.4],
  [0, -0.4],
];

/** From in front, at points round a target. */
const raysAt = (target, spread) =>
  randomPoints(200, spread, seeded(2)).map((point) => {
    const origin = add(target, [0, 0.4, 2]);
    return [origin, normalize(subtract(add(target, point), origin))];
  });

describe.each(BACKENDS)('%s', (backend) => {
  let harness;
  beforeAll(async () => void (harness = await startHarness(backend)));
  afterAll(() => harness.close());

  test.each([
    [
      'an open path',
      revolve({ points: smoothPoints(WALL, false, 2), isClosed: false, margin: 0.02 }, 0),
    ],
    [
      'a profile on its axis',
      revolve({ points: smoothPoints(VASE, true, 3), isClosed: true, margin: 0 }, 0),
    ],
    ['a star of many tips', extrude(star(37, 0.45, 0.2, 0), 0.9)],
  ])('skipping edges leaves the distances of %s as they are', async (_, field) => {
    const points = randomPoints(2000, 0.5, seeded(1));
    const found = await harness.call('sample', field, points);
    const errors = points.map((point, at) => Math.abs(found[at][0] - samplerOf(field)(...point)));
    expect(Math.max(...errors)).toBeLessThan(1e-5);
  });

  test.each(['flat', 'pruned'])('%s, a twist slows only the rays that cross it', async (way) => {
    const balls = [sphere(0.5, [-0.6, 0, 0]), sphere(0.3, [0, 0.3, 0])];
    // The same box round both scenes, so that rays start alike.
    const corner = sphere(0.5, [1.2, 0, 0.2]);
    const rays = raysAt([-0.4, 0, 0], 0.35);
    const stepsIn = async (parts) => {
      const marched = await harness.call('march', union(parts, { width: 0.05 }), rays, way);
      return marched.reduce((sum, { steps }) => sum + steps, 0);
    };
    const screw = twisted([1.2, 0, 0]);
    expect(screw.lipschitzBound).toBeGreaterThan(10);
    expect(await stepsIn([...balls, corner, screw])).toBeLessThan(
      1.1 * (await stepsIn([...balls, corner])),
    );
  });

  test.each([
    ['flat', 'joined'],
    ['flat', 'blended'],
    ['pruned', 'hollow'],
    ['pruned', 'chamfered'],
  ])('%s, no ray passes through a steep part that is %s', async (way, name) => {
    const field = steepScenes()[name];
    const rays = raysAt([0.7, 0, 0], 0.35);
    const marched = await harness.call('march', field, rays, way);
    const firsts = rays.map(([origin, direction]) => firstCrossing(field, origin, direction));
    expect(firsts.filter(Number.isFinite).length).toBeGreaterThan(40);
    firsts.forEach((first, at) => expect(marched[at].distance).toBeLessThanOrEqual(first + 1e-3));
  });

  test('later samples skip most pixels, and lose neither edges nor a wire between two rows', async () => {
    // The middle of a picture of even height lies between two rows.
    const wire = transform(box([3, 0.004, 0.004]), ORIGIN, ORIGIN);
    const view = {
      scene: { ...EMPTY_SCENE, ground: false, field: union([sphere(0.5, ORIGIN), wire]) },
      camera: { ...DEFAULT_CAMERA, target: ORIGIN, yaw: 0, pitch: 0, distance: 4 },
      size: [192, 128],
    };
    const [all, some] = [
      await harness.call('refine', view, false),
      await harness.call('refine', view, true),
    ];
    expect(some.retraced).toBeLessThan(0.5 * all.retraced);
    const errors = all.data.map((value, at) => Math.abs(value - some.data[at]));
    expect(errors.reduce((most, each) => Math.max(most, each))).toBeLessThanOrEqual(8);
    const onWire = [63.5, 64.5].map((row) => pixelAt(some, 0.25, row / 128)[0]);
    expect(Math.max(...onWire)).toBeGreaterThan(pixelAt(some, 0.25, 0.45)[0] + 10);
  });
});
