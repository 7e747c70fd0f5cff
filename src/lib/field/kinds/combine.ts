/** Union, intersection and difference: one blended minimum, with signs flipped. */
import {
  abs,
  expressionOf,
  ifLess,
  max,
  min,
  type Expression,
  type Operand,
} from '../expression/expression';
import { createField, valuesOf, type BlendLayout, type CombinerKind, type Field } from '../field';
import type { Values } from '../values';

const combiner = (name: string, sign: 1 | -1, otherSign: 1 | -1): CombinerKind => ({
  role: 'combiner',
  name,
  values: { width: 1, style: 1, showsMaterial: 1 },
  sign,
  otherSign,
});

export const unionKind = combiner('union', 1, 1);
export const intersectionKind = combiner('intersection', -1, 1);
export const differenceKind = combiner('difference', -1, -1);

export type BlendValues = Values<BlendLayout>;

/** The values of any combiner. */
export const blendIn = (field: Field): BlendValues => valuesOf(unionKind, field);

export interface Blend {
  /** Fields that differ by more than this do not affect each other. */
  readonly width: number;
  readonly chamfer?: boolean;
  /** The later fields shape the surface, but give it none of their material. */
  readonly keepMaterial?: boolean;
}

/** A combiner's styles. In a morph the width stands for the second field's share. */
export const [ROUND, CHAMFER, MIX] = [0, 1, 2];

/** A smooth minimum, which keeps its inputs' Lipschitz bound. */
export function blended(
  a: Expression,
  b: Expression,
  width: Expression,
  style: Operand,
): Expression {
  const overlap = max(width.minus(abs(a.minus(b))), 0).as('overlap');
  const rounded = overlap.times(expressionOf(0.25).over(max(width, 1e-30)));
  const joined = min(a, b).minus(overlap.times(ifLess(ROUND, style, 0.5, rounded)));
  const mixed = a.times(expressionOf(1).minus(width)).plus(b.times(width));
  return ifLess(CHAMFER, style, mixed.as('mixed'), joined.as('joined'));
}

/** The most that blending this many fields lowers their minimum. */
export function blendDepth(field: Field): number {
  const { width, style } = blendIn(field);
  return width * Math.min((field.children.length - 1) * (style === CHAMFER ? 0.5 : 0.25), 1);
}

export const blendValues = ({ width, chamfer, keepMaterial }: Blend): BlendValues => ({
  width,
  style: chamfer ? CHAMFER : ROUND,
  showsMaterial: keepMaterial ? 0 : 1,
});

export const morph = (from: Field, to: Field, share: number): Field =>
  createField(unionKind, { width: share, style: MIX, showsMaterial: 1 }, [from, to]);

export function combine(
  kind: CombinerKind,
  fields: readonly Field[],
  blend: Blend = { width: 0 },
): Field {
  if (fields.length === 1) return fields[0];
  return createField(kind, blendValues(blend), fields);
}

export const union = (fields: readonly Field[], blend?: Blend): Field =>
  combine(unionKind, fields, blend);
