import { createField, type Field, type ModifierKind } from '../field';

export const offsetKind: ModifierKind = {
  role: 'modifier',
  name: 'offset',
  addsFirstValue: true,
  sampler:
    ({ values: [distance] }, child) =>
    (x, y, z) =>
      child(x, y, z) - distance,
  bounds: ({ values: [distance] }, level, child) => child(level + distance),
  wgsl: { distance: 'return d - numbers(at).x;' },
};

export const offset = (field: Field, distance: number): Field =>
  createField(offsetKind, [distance], [field]);
