import { describe, expect, test } from 'vitest';
import { boundsOf } from '$lib/field/bounds';
import { kinds } from '$lib/field/kinds';
import { samplerOf } from '$lib/field/sampler';
import { compileFlat } from '$lib/field/shader/compile';
import { boxTriangles, distanceTo, randomPoints, seeded } from '../support/brute-force';
import { kindsIn, SAMPLE_FIELDS } from '../support/fields';
import { fieldOf } from '../support/nodes';

const at = (field, ...point) => samplerOf(field)(...point);
const ballAt = (x, radius = 1) => fieldOf('sdf/sphere', { radius, position: [x, 0, 0] });

test('the samples cover every registered kind', () => {
  expect(new Set(Object.values(SAMPLE_FIELDS).flatMap(kindsIn))).toEqual(
    new Set([...kinds.keys(), 'formula']),
  );
});

describe.each(Object.entries(SAMPLE_FIELDS))('%s', (_, field) => {
  const points = [1.2, 3].flatMap((reach) => randomPoints(4000, reach, seeded(1)));

  test('stays within its bounds at every level', () => {
    for (const level of [-0.03, 0, 0.3]) {
      const { min, max } = boundsOf(field, level);
      const outside = points.filter((point) =>
        point.some((value, axis) => value < min[axis] || value > max[axis]),
      );
      expect(outside.filter((point) => at(field, ...point) <= level)).toEqual([]);
    }
  });

  test('has no surface within a step of any point', () => {
    const random = seeded(4);
    const crossed = points.filter((point) => {
      const [value, direction] = [at(field, ...point), randomPoints(1, 1, random)[0]];
      const step = (0.97 * Math.abs(value)) / field.lipschitzBound / Math.hypot(...direction);
      return (
        Math.abs(value) > 0.03 &&
        value * at(field, ...point.map((each, axis) => each + step * direction[axis])) < 0
      );
    });
    expect(crossed).toEqual([]);
  });

  if (field.jumps) return;

  test('is no steeper than it says', () => {
    // An octree or a grid is steeper within a cell, but only by its interpolation's error.
    const slack = kindsIn(field).some((kind) => ['octree', 'distanceGrid'].includes(kind))
      ? 0.02
      : 1e-5;
    const random = seeded(2);
    const excess = points.map((point) => {
      const step = randomPoints(1, 0.05, random)[0];
      const change =
        at(field, ...point.map((value, axis) => value + step[axis])) - at(field, ...point);
      return Math.abs(change) - field.lipschitzBound * Math.hypot(...step);
    });
    expect(Math.max(...excess)).toBeLessThan(slack);
  });
});

test('a box is as far as its triangles are', () => {
  const box = fieldOf('sdf/box', { size: [1.4, 1.4, 1.4], position: [1, 2, 3] });
  for (const point of randomPoints(300, 1.5, seeded(3), [1, 2, 3])) {
    expect(Math.abs(at(box, ...point))).toBeCloseTo(
      distanceTo(boxTriangles(0.7, [1, 2, 3]), point),
      12,
    );
  }
  expect(at(box, 1, 2, 3)).toBe(-0.7);
});

test('a transform scales, turns about X, Y and then Z, and moves', () => {
  const moved = fieldOf(
    'sdf/transform',
    { scale: [2, 2, 2], rotation: [90, 0, 90], position: [0, 0, 5] },
    { field: ballAt(1, 0.25) },
  );
  expect(at(moved, 0, 2, 5)).toBeCloseTo(-0.5, 12);
  expect(at(fieldOf('sdf/plane', { rotation: [90, 0, 90] }), 7, 8, 3)).toBeCloseTo(3, 12);
});

test('the three combinations are the set operations, and a blend only fills the crease', () => {
  const fields = [ballAt(-0.5), ballAt(0.5)];
  const along = (type, params = {}) =>
    [-1, 0, 1].map((x) => at(fieldOf(type, params, { fields }), x, 0, 0));
  expect(along('sdf/union')).toEqual([-0.5, -0.5, -0.5]);
  expect(along('sdf/intersection')).toEqual([0.5, -0.5, 0.5]);
  expect(along('sdf/difference')).toEqual([-0.5, 0.5, 0.5]);
  expect(along('sdf/union', { blend: 0.5 })).toEqual([-0.5, -0.625, -0.5]);
  expect(along('sdf/union', { blend: 0.5, style: 'chamfer' })).toEqual([-0.5, -0.75, -0.5]);
});

test('shader text depends on structure and on no value', () => {
  const codeFor = (value, style) => {
    const box = fieldOf('sdf/box', { rounding: value, rotation: [value, 0, 0], emission: value });
    const fields = [fieldOf('sdf/offset', { distance: value }, { field: box }), ballAt(value)];
    return compileFlat(fieldOf('sdf/union', { blend: value, style }, { fields })).code;
  };
  expect(codeFor(0, 'round')).toBe(codeFor(0.3, 'chamfer'));
});

test('a field that doubles at every node is refused before it is built', () => {
  const double = (field) => fieldOf('sdf/union', {}, { fields: [field, field] });
  expect(() => Array.from({ length: 40 }).reduce(double, ballAt(0))).toThrow(/the limit is/);
});
