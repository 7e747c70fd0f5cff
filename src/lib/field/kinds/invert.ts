import { ENDLESS_BOX } from '$lib/core/geometry';
import { negate } from '../expression/expression';
import { createField, defineModifier, type Field } from '../field';

/**
 * Negates a field. Only pruning makes one: when a difference's first shape is pruned from a cell,
 * its negated cutter remains.
 */
export const invertKind = defineModifier({
  name: 'invert',
  values: {},
  distance: (d) => negate(d),
  bounds: () => ENDLESS_BOX,
});

export const inverted = (field: Field): Field => createField(invertKind, {}, [field]);
