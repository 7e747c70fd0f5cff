import { ENDLESS_BOX } from '$lib/core/geometry';
import { createField, type Field, type ModifierKind } from '../field';

/** Only pruning makes it: where a carved shape drops out of a cell, its cutter is left inside out. */
export const invertKind: ModifierKind = {
  role: 'modifier',
  name: 'invert',
  sampler: (_, child) => (x, y, z) => -child(x, y, z),
  bounds: () => ENDLESS_BOX,
  wgsl: { distance: 'return -d;' },
};

export const inverted = (field: Field): Field => createField(invertKind, [], [field]);
