import { expect, test } from 'vitest';
import { box } from '$lib/field/kinds/box';
import { combine, differenceKind, union } from '$lib/field/kinds/combine';
import { sphere } from '$lib/field/kinds/sphere';
import { transform } from '$lib/field/kinds/transform';
import { samplerOf } from '$lib/field/sampler';
import { splitByShading } from '$lib/field/split-shading';
import { randomPoints, seeded } from '../support/brute-force';

const figure = { ...sphere(0.5, [0, 1, 0]), hasOwnShading: true };
const floor = box([4, 1, 4]);

test('a figure that is joined to a floor, and cut and moved with it, comes apart from it', () => {
  const finished = (field) =>
    transform(combine(differenceKind, [field, sphere(0.4, [0.4, 0.6, 0])]), [1, 0, 0], [0, 30, 0]);
  const { plain, own } = splitByShading(finished(union([floor, figure])));
  expect([plain.hasOwnShading, own.hasOwnShading]).toEqual([undefined, true]);
  for (const point of randomPoints(100, 2, seeded(1))) {
    expect(samplerOf(plain)(...point)).toBeCloseTo(samplerOf(finished(floor))(...point), 9);
    expect(samplerOf(own)(...point)).toBeCloseTo(samplerOf(finished(figure))(...point), 9);
  }
});

test('a blend keeps them together', () => {
  const blended = union([floor, figure], { width: 0.2 });
  expect(splitByShading(blended)).toEqual({ own: blended });
});
