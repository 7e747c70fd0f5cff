import { ENDLESS_BOX } from '$lib/core/geometry';
import { createField, type Field, type ShapeKind } from '../field';

export const planeKind: ShapeKind = {
  role: 'shape',
  name: 'plane',
  sampler: () => (_x, y) => y,
  bounds: (_, level) => ({ min: ENDLESS_BOX.min, max: [Infinity, level, Infinity] }),
  wgsl: { distance: 'return p.y;' },
};

/** Everything below y = 0. */
export const plane = (): Field => createField(planeKind, []);
