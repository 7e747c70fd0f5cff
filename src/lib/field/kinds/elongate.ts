import { add, EMPTY_BOX, isEmpty, scale, subtract, type Vector } from '$lib/core/geometry';
import { clamp, negate } from '../expression/expression';
import { createField, defineModifier, type Field } from '../field';

export const elongateKind = defineModifier({
  name: 'elongate',
  values: { half: 3, center: 3 },
  point: (p, { half, center }) => p.minus(clamp(p.minus(center), negate(half), half)),
  stretch: () => 1,
  bounds({ half }, level, child) {
    const box = child(level);
    return isEmpty(box) ? EMPTY_BOX : { min: subtract(box.min, half), max: add(box.max, half) };
  },
});

/** Cuts the field at `center`, pulls the parts `lengths` apart, and fills the gap. */
export const elongate = (field: Field, lengths: Vector, center: Vector): Field =>
  createField(elongateKind, { half: scale(lengths, 0.5), center }, [field]);
