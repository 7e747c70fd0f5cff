import {
  add,
  clamp,
  EMPTY_BOX,
  isEmpty,
  scale,
  subtract,
  vectorAt,
  type Vector,
} from '$lib/core/geometry';
import { createField, type Field, type ModifierKind } from '../field';

export const elongateKind: ModifierKind = {
  role: 'modifier',
  name: 'elongate',
  sampler:
    ({ values: [halfX, halfY, halfZ, , atX, atY, atZ] }, child) =>
    (x, y, z) =>
      child(
        x - clamp(x - atX, -halfX, halfX),
        y - clamp(y - atY, -halfY, halfY),
        z - clamp(z - atZ, -halfZ, halfZ),
      ),
  bounds({ values }, level, child) {
    const box = child(level);
    return isEmpty(box)
      ? EMPTY_BOX
      : { min: subtract(box.min, vectorAt(values, 0)), max: add(box.max, vectorAt(values, 0)) };
  },
  wgsl: {
    point: `
      let half = numbers(at).xyz;
      return p - clamp(p - numbers(at + 1).xyz, -half, half);`,
  },
};

/** Cuts the field at `center`, pulls the parts `lengths` apart, and fills the gap. */
export const elongate = (field: Field, lengths: Vector, center: Vector): Field =>
  createField(elongateKind, [...scale(lengths, 0.5), 0, ...center], [field]);
