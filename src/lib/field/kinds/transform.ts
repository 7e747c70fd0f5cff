import { invert, mapBox, placement, type Affine } from '$lib/core/affine';
import type { Vector } from '$lib/core/geometry';
import { dot, vector } from '../expression/expression';
import { createField, defineModifier, valuesOf, type Field } from '../field';
import type { Values } from '../values';

const MAP = { rowX: 3, shiftX: 1, rowY: 3, shiftY: 1, rowZ: 3, shiftZ: 1 } as const;

const affineOf = ({ rowX, rowY, rowZ, shiftX, shiftY, shiftZ }: Values<typeof MAP>): Affine => ({
  rows: [rowX, rowY, rowZ],
  shift: [shiftX, shiftY, shiftZ],
});

export const transformKind = defineModifier({
  name: 'transform',
  values: { ...MAP, factor: 1 },
  point: (p, { rowX, rowY, rowZ, shiftX, shiftY, shiftZ }) =>
    vector(dot(rowX, p).plus(shiftX), dot(rowY, p).plus(shiftY), dot(rowZ, p).plus(shiftZ)),
  stretch: ({ factor }) => 1 / factor,
  distance: (d, _, { factor }) => d.times(factor),
  bounds: (values, level, child) => mapBox(invert(affineOf(values)), child(level / values.factor)),
  wgsl: {
    surface: `
      var scaled = s;
      scaled.detail *= factor;
      return scaled;`,
  },
});

/** The map from the space around a transform into its child's. */
export const toChild = (field: Field): Affine => affineOf(valuesOf(transformKind, field));

/** From the map into the child's space, and the factor by which its distances grow on the way back. */
export const transformBy = (
  field: Field,
  { rows: [rowX, rowY, rowZ], shift: [shiftX, shiftY, shiftZ] }: Affine,
  factor: number,
): Field =>
  createField(transformKind, { rowX, shiftX, rowY, shiftY, rowZ, shiftZ, factor }, [field]);

/**
 * Distances are scaled by the smallest factor, so that stretching keeps the field's Lipschitz
 * bound.
 */
export function transform(
  field: Field,
  position: Vector,
  angles: Vector,
  factors: Vector = [1, 1, 1],
): Field {
  const least = Math.min(...factors.map(Math.abs));
  if (least === 0) throw new Error('A scale of zero leaves nothing.');
  return transformBy(field, invert(placement(position, angles, factors)), least);
}
