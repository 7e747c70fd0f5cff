import { describe, expect, test } from 'vitest';
import { samplerOf } from '$lib/field/sampler';
import { surfaceAt } from '$lib/field/surface';
import { exactnessOf } from '$lib/field/true-distance/exactness';
import { randomPoints, seeded } from '../support/brute-force';
import { fieldOf, loadedFieldOf, runNode } from '../support/nodes';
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

describe('a field that is a true distance', () => {
  const overlapping = join('union', [ball(1), ball(1, [1, 0, 0])]);
  const grown = fieldOf('sdf/offset', { distance: 0.3 }, { field: block([1, 2, 3]) });
  const scaled = fieldOf('sdf/transform', { scale: [2, -2, 2] }, { field: turned(ball(1)) });

  test.each([
    ['a shell of a sphere', 'shell', { side: 'middle' }, ball(1)],
    ['a shell of a grown box', 'shell', {}, grown],
    ['a shell of a scaled sphere', 'shell', {}, scaled],
    ['a shell of parts that are apart', 'shell', {}, join('union', [ball(1), ball(1, [0, 3, 0])])],
    ['a shell of a difference', 'shell', {}, join('difference', [block([2, 2, 2]), overlapping])],
    ['a grown union', 'offset', { distance: 0.2 }, overlapping],
    [
      'a grown intersection',
      'offset',
      { distance: 0.2 },
      join('intersection', [ball(1), block([1, 1, 3])]),
    ],
    ['a union that is not to be measured', 'shell', { measure: false }, overlapping],
  ])('makes %s at once', (_, type, params, field) => {
    expect(fieldOf(`sdf/${type}`, params, { field })).toMatchObject({
      kind: type,
      children: [field],
    });
  });

  test('is what its structure says, by brute force', () => {
    const random = seeded(7);
    const shape = () =>
      random() < 0.5
        ? ball(0.6 + random() / 2, randomPoints(1, 0.6, random)[0])
        : block([1, 1.5, 1.2], randomPoints(1, 0.6, random)[0]);
    const steps = [
      (field) => join('union', [field, shape()]),
      (field) => join('intersection', [field, shape()]),
      (field) => join('difference', [field, shape()]),
      (field) =>
        fieldOf('sdf/offset', { distance: random() / 2 - 0.25, measure: false }, { field }),
      (field) => fieldOf('sdf/shell', { thickness: 0.3, measure: false }, { field }),
      (field) => fieldOf('sdf/transform', { scale: [1, 1.5, 1] }, { field }),
    ];
    let checked = 0;
    for (const field of steps.flatMap((first) => steps.map((next) => next(first(shape()))))) {
      const [{ inside, outside }, sample] = [exactnessOf(field), samplerOf(field)];
      for (const point of POINTS.slice(0, 300)) {
        const value = sample(...point);
        if (-value > inside || value > outside) continue;
        // From a true distance, a step of that length down the gradient lands on the surface.
        const slope = [0, 1, 2].map(
          (axis) => (sample(...point.with(axis, point[axis] + 1e-7)) - value) / 1e-7,
        );
        expect(sample(...point.map((each, axis) => each - value * slope[axis]))).toBeCloseTo(0, 4);
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(1500);
  });

  test('is kept as it is when only measuring shows that', async () => {
    const field = await loadedFieldOf('sdf/formula', { formula: 'length(x, y, z) - 1' });
    const { outputs, stats } = await measured('shell', { thickness: 0.2 }, field);
    expect([outputs.field.kind, stats.cellSize]).toEqual(['shell', undefined]);
  });
});

describe('two halves that meet face to face', () => {
  const whole = turned(block([3, 2, 2]));

  test.each(['inside', 'middle', 'outside'])('have the %s shell of the whole', async (side) => {
    const params = { thickness: 0.3, side };
    const { outputs, stats, warnings } = await measured('shell', params, turned(halves));
    const truth = fieldOf('sdf/shell', params, { field: whole });
    expect(strayFrom(truth, outputs.field)).toBeLessThan(0.2 * stats.cellSize);
    // No wall or film stands where they meet.
    expect(at(outputs.field, 0, 0, 0)).toBeGreaterThan(0.5);
    expect(warnings).toEqual([]);
  });

  test('keep their sharp corners and their colours, inside and out', async () => {
    const { field } = (await measured('shell', { thickness: 0.3 }, halves)).outputs;
    expect(at(field, 1.5, 1, 1)).toBeCloseTo(0, 9);
    expect(at(field, 1.2, 0.7, 0.7)).toBeCloseTo(0, 9);
    expect(at(field, 0, 0.85, 0)).toBeLessThan(-0.03);
    expect(surfaceAt(field, [-0.1, 0.7, 0]).color).toEqual([1, 0, 0]);
    expect(surfaceAt(field, [0.1, 0.7, 0]).color).toEqual([0, 0, 1]);
  });

  test('shrink as one, by an amount that follows a guide', async () => {
    const guide = fieldOf('sdf/plane', { rotation: [0, 0, -90] });
    const params = { distance: -0.2, endDistance: -0.6, guideStart: -1, guideEnd: 1 };
    const { field } = (await measured('offset', params, halves, { guide })).outputs;
    for (const x of [-0.5, 0, 0.25]) expect(at(field, x, 0.6 - 0.2 * x, 0)).toBeCloseTo(0, 2);
  });

  test('have a wall that follows a guide', async () => {
    const guide = fieldOf('sdf/plane', { rotation: [0, 0, -90] });
    const params = { thickness: 0.2, endThickness: 0.6, guideStart: -1, guideEnd: 1 };
    const { field } = (await measured('shell', params, halves, { guide })).outputs;
    for (const x of [-0.5, 0, 0.25]) expect(at(field, x, 0.6 - 0.2 * x, 0)).toBeCloseTo(0, 2);
  });

  test('get the true distances of the whole, which a shell then uses at once', async () => {
    const { outputs, stats } = await measured('true-distance', {}, turned(halves));
    expect(strayFrom(whole, outputs.field, 0.4)).toBeLessThan(0.5 * stats.cellSize);
    expect(at(outputs.field, 0, 0, 0)).toBeCloseTo(-1, 0);
    expect(fieldOf('sdf/shell', {}, outputs).children).toEqual([outputs.field]);
  });

  test('export as a shader, with a word on what that costs', async () => {
    const { outputs } = await measured('shell', { thickness: 0.3, resolution: 16 }, halves);
    const { files, warnings } = await runNode('export/shader', {}, outputs);
    expect(new TextDecoder().decode(files[0].bytes)).not.toContain('atlas');
    expect(warnings).toEqual([expect.stringContaining('measured distances')]);
  });
});
