import { describe, expect, test } from 'vitest';
import { samplerOf } from '$lib/field/sampler';
import { randomPoints, seeded } from '../support/brute-force';
import { kindsIn } from '../support/fields';
import {
  at,
  ball,
  block,
  halves,
  join,
  measured,
  POINTS,
  strayFrom,
  turned,
} from '../support/joined';
import { fieldOf } from '../support/nodes';

test.each([-0.25, 0.3])(
  'a stretched sphere is offset by %f as an ellipsoid is',
  async (distance) => {
    const radii = [1.6, 0.8, 1.1];
    const stretched = fieldOf('sdf/transform', { scale: radii }, { field: ball(1) });
    const made =
      distance < 0
        ? await measured('offset', { distance }, stretched)
        : await measured('true-distance', {}, stretched);
    const moved =
      distance < 0 ? made.outputs.field : fieldOf('sdf/offset', { distance }, made.outputs);
    const truth = fieldOf(
      'sdf/offset',
      { distance },
      { field: fieldOf('sdf/ellipsoid', { radii }) },
    );
    expect(strayFrom(truth, moved)).toBeLessThan(0.15 * made.stats.cellSize);
  },
);

test('a twisted and bumpy rod shrinks by the same depth everywhere', async () => {
  const rod = fieldOf('sdf/cylinder', { radius: 1, height: 3 });
  const twisted = fieldOf('sdf/twist', { angle: 300 }, { field: rod });
  const bumpy = fieldOf(
    'sdf/displace',
    { amount: 0.15, size: 0.8, octaves: 1 },
    { field: twisted },
  );
  const { outputs, stats } = await measured('offset', { distance: -0.3 }, bumpy);
  // A ball of that radius fits at each point of the result, and a slightly larger one does not.
  const directions = randomPoints(1500, 1, seeded(2)).map((each) =>
    each.map((part) => part / Math.hypot(...each)),
  );
  const fits = (point, radius) =>
    directions.every(
      (way) => at(bumpy, ...point.map((each, axis) => each + radius * way[axis])) < 0,
    );
  const onIt = POINTS.filter((point) => Math.abs(at(outputs.field, ...point)) < 0.006);
  expect(onIt.length).toBeGreaterThan(4);
  for (const point of onIt)
    expect([-0.25, 0.25].map((cells) => fits(point, 0.3 + cells * stats.cellSize))).toEqual([
      true,
      false,
    ]);
});

describe('what cannot be measured is said', () => {
  test('an endless field', async () => {
    const field = join('union', [fieldOf('sdf/plane'), ball(1)]);
    const { outputs, warnings } = await measured('shell', {}, field);
    expect(outputs.field.kind).toBe('shell');
    expect(warnings).toEqual([expect.stringMatching(/own values.*endless/)]);
    await expect(measured('fillet', {}, field)).rejects.toThrow('endless');
  });

  test('a fin thinner than a cell, which growing must not lose', async () => {
    const field = join('union', [ball(1), block([3, 0.002, 2])], { blend: 0.001 });
    const { outputs, warnings } = await measured(
      'shell',
      { thickness: 0.1, side: 'outside' },
      field,
    );
    expect(at(outputs.field, 1.4, 0.101, 0.9)).toBeCloseTo(0, 6);
    expect(kindsIn(outputs.field)).not.toContain('distanceGrid');
    expect(warnings).toEqual([expect.stringContaining('thinner than a cell')]);
  });

  test('a wall thinner than a cell, which must stay whole', async () => {
    const stepped = turned(join('union', [halves, block([1, 1, 1], [0, 1, 0])]));
    const { outputs, warnings } = await measured('shell', { thickness: 0.02 }, stepped);
    const skin = POINTS.filter((point) => Math.abs(at(stepped, ...point) + 0.01) < 0.009);
    const seam = samplerOf(turned(block([0.1, 9, 9])));
    const away = skin.filter((point) => seam(...point) > 0);
    expect(away.length).toBeGreaterThan(10);
    for (const point of away) expect(at(outputs.field, ...point)).toBeLessThan(0);
    expect(at(outputs.field, 0, 0, 0)).toBeGreaterThan(0.3);
    expect(warnings).toEqual([expect.stringContaining('wall is thinner than a cell')]);
  });

  test('a slit narrower than a cell', async () => {
    const field = join(
      'union',
      [block([1.5, 2, 2], [-0.751, 0, 0]), block([1.5, 2, 2], [0.751, 0, 0])],
      { blend: 0.0001 },
    );
    const { warnings } = await measured('shell', { thickness: 0.3 }, field);
    expect(warnings).toEqual([expect.stringContaining('count as closed')]);
  });
});
