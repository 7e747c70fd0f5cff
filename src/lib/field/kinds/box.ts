import { centeredBox, growBox, scale, type Vector } from '$lib/core/geometry';
import { abs } from '../expression/expression';
import { createField, defineShape, type Field } from '../field';
import { cornerDistance } from '../planar';

export const boxKind = defineShape({
  name: 'box',
  values: { half: 3, rounding: 1 },
  distance: (p, { half, rounding }) =>
    cornerDistance(abs(p).minus(half).plus(rounding)).minus(rounding),
  bounds: ({ half }, level) => growBox(centeredBox(half), level),
});

export const box = (size: Vector, rounding = 0): Field =>
  createField(boxKind, {
    half: scale(size, 0.5),
    rounding: Math.min(rounding, Math.min(...size) / 2),
  });
