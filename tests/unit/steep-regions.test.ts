import { describe, expect, test } from 'vitest';
import { add, normalize, ORIGIN, scale, subtract } from '$lib/core/geometry';
import { runToEnd } from '$lib/core/slices';
import { boundsOf } from '$lib/field/bounds';
import { linearArray } from '$lib/field/copies';
import { union } from '$lib/field/kinds/combine';
import { offset } from '$lib/field/kinds/offset';
import { sphere } from '$lib/field/kinds/sphere';
import { layOut, pruneGrid } from '$lib/field/prune/grid';
import { Pruner } from '$lib/field/prune/pruner';
import { samplerOf } from '$lib/field/sampler';
import { MOST_STEEP_REGIONS, safeStepsAlong, steepRegionsOf } from '$lib/field/steep-regions';
import { randomPoints, seeded } from '../support/brute-force';
import { firstCrossing, steepScenes, twisted } from '../support/steep-scenes';

const [PRECISION, FAR] = [1e-4, 6];

function march(field, origin, direction) {
  const [sample, safeStep] = [samplerOf(field), safeStepsAlong(field, origin, direction)];
  let [distance, steps] = [0, 0];
  for (; distance < FAR; steps++) {
    const value = sample(...add(origin, scale(direction, distance)));
    if (Math.abs(value) < PRECISION) break;
    distance += safeStep(distance, value);
  }
  return { distance, steps };
}

describe('local Lipschitz bounds', () => {
  test.each(Object.entries(steepScenes()))('no step crosses a surface: %s', (_, field) => {
    const random = seeded(3);
    const aims = randomPoints(60, 0.45, random);
    let hits = 0;
    randomPoints(60, 1.5, random).forEach((origin, ray) => {
      const direction = normalize(subtract(add(aims[ray], [0.7, 0, 0]), origin));
      const { distance } = march(field, origin, direction);
      const first = firstCrossing(field, origin, direction);
      if (first === Infinity) return;
      hits++;
      expect(distance).toBeLessThanOrEqual(first);
    });
    expect(hits).toBeGreaterThan(15);
  });

  test('a ray that passes no twist takes the steps that it would without one', () => {
    const ball = sphere(0.5, ORIGIN);
    const whole = offset(union([ball, twisted([2, 0, 0])], { width: 0.05 }), 0.02);
    expect(whole.lipschitzBound).toBeGreaterThan(10);
    const ray = [
      [0.3, 0.3, -1.5],
      [0, 0, 1],
    ];
    expect(march(whole, ...ray)).toEqual(march(offset(ball, 0.02), ...ray));
  });

  test('many steep parts are merged into few regions that hold them all', () => {
    const regions = steepRegionsOf(linearArray(twisted(ORIGIN), 100, [1, 0, 0], { width: 0 }));
    expect(regions).toHaveLength(MOST_STEEP_REGIONS);
    for (let x = 0; x < 100; x++)
      expect(regions.filter(({ box }) => box.min[0] < x && x < box.max[0])).toHaveLength(1);
  });

  test('a twist stays out of the lists of distant cells, and adds no steepness to other shapes', () => {
    const balls = randomPoints(40, 1, seeded(1)).map((center) => sphere(0.2, center));
    const layout = layOut(boundsOf(union(balls)), 16 ** 3);
    const tokensFor = (parts) => {
      const field = offset(union(parts, { width: 0.03 }), 0.01);
      const { cells, lists } = runToEnd(pruneGrid(new Pruner(field, 0.1), layout, 0.1));
      return cells.reduce((sum, cell) => sum + (cell & 1 ? 0 : lists.get(cell >> 1).length), 0);
    };
    expect(tokensFor([...balls, twisted([1, 1, 1])])).toBeLessThan(1.15 * tokensFor(balls));
  });
});
