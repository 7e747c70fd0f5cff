import { expect, test } from 'vitest';
import { LEGENDS } from '$lib/core/legend';
import { seededRandom } from '$lib/core/random';
import { legendsInView } from '$lib/editor/legends/in-view';
import { placeLabels } from '$lib/editor/viewport/label-layout';
import { sceneOf } from '$lib/engine/shown-scene';
import { EMPTY_SCENE } from '$lib/scene/scene';
import { hasFeatures } from '../support/features';
import { evaluate, graphOf, node, viewer } from '../support/graphs';

test('legends of one title become one, which gives no numbers that are wrong for some', () => {
  const overlayTo = (most, color) =>
    LEGENDS.on({}, [
      {
        title: 'Depth',
        ramp: { colors: [], marks: [0, most] },
        swatches: [{ color, label: color }],
      },
    ]);
  const legendsOf = (...overlays) => legendsInView({ scene: { ...EMPTY_SCENE, overlays } }, []);
  expect(legendsOf(overlayTo(1, 'a'), overlayTo(1, 'b'))).toMatchObject([
    { ramp: { marks: [0, 1] }, swatches: [{ color: 'a' }, { color: 'b' }] },
  ]);
  expect(legendsOf(overlayTo(1, 'a'), overlayTo(2, 'a'))).toMatchObject([
    { ramp: { marks: [] }, swatches: [{ color: 'a' }] },
  ]);
});

test.skipIf(!hasFeatures('terrain'))('a terrain’s legend runs over its heights', async () => {
  const states = await evaluate(
    graphOf([node('hills', 'terrain/noise', { samples: 17 }), viewer(['hills'])]),
  );
  const scene = sceneOf(states.get('viewer'));
  const [{ ramp }] = legendsInView({ scene }, []);
  expect([ramp.marks[0], ramp.marks[2]]).toEqual([scene.models[0].low, scene.models[0].box.max[1]]);
});

test('labels of points in a heap cover no other, no point and no control, and stay in view', () => {
  const apart = (a, b) =>
    a.left >= b.left + b.width ||
    b.left >= a.left + a.width ||
    a.top >= b.top + b.height ||
    b.top >= a.top + a.height;
  const control = { left: 0, top: 0, width: 600, height: 50 };
  for (let seed = 1; seed <= 30; seed++) {
    const random = seededRandom(seed);
    const [x, y] = [60 + 480 * random(), 80 + 280 * random()];
    const labels = Array.from({ length: 6 }, () => ({
      x: x + 30 * random(),
      y: y + 30 * random(),
      width: 110,
      height: 22,
    }));
    const areas = placeLabels(labels, [600, 400], [control]);
    const points = labels.map((label) => ({
      left: label.x - 8,
      top: label.y - 8,
      width: 16,
      height: 16,
    }));
    areas.forEach((area, index) => {
      expect(area, `seed ${seed}`).toBeDefined();
      expect(
        [...areas.slice(0, index), control, ...points].every((other) => apart(area, other)),
        `seed ${seed}`,
      ).toBe(true);
      expect(
        Math.min(area.left, 600 - area.left - 110, 400 - area.top - 22),
      ).toBeGreaterThanOrEqual(0);
    });
  }
});
