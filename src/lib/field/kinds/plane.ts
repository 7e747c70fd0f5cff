import { ENDLESS_BOX } from '$lib/core/geometry';
import { createField, defineShape, type Field } from '../field';

export const planeKind = defineShape({
  name: 'plane',
  values: {},
  distance: (p) => p.y,
  bounds: (_, level) => ({ min: ENDLESS_BOX.min, max: [Infinity, level, Infinity] }),
});

/** Everything below y = 0. */
export const plane = (): Field => createField(planeKind, {});
