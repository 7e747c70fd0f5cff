import { growBox, type Vector } from '$lib/core/geometry';
import { length } from '../expression/expression';
import { createField, defineShape, type Field } from '../field';

export const sphereKind = defineShape({
  name: 'sphere',
  values: { center: 3, radius: 1 },
  distance: (p, { center, radius }) => length(p.minus(center)).minus(radius),
  bounds: ({ center, radius }, level) => growBox({ min: center, max: center }, radius + level),
});

export const sphere = (radius: number, center: Vector = [0, 0, 0]): Field =>
  createField(sphereKind, { center, radius });
