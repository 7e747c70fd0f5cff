import { abs } from '../expression/expression';
import { createField, defineModifier, type Field } from '../field';
import { combine, differenceKind } from './combine';
import { offset } from './offset';

export const shellKind = defineModifier({
  name: 'shell',
  values: { middle: 1, half: 1 },
  distance: (d, _, { middle, half }) => abs(d.minus(middle)).minus(half),
  bounds: ({ middle, half }, level, child) => child(level + middle + half),
  expand: ({ middle, half }, { children: [child] }) =>
    combine(differenceKind, [offset(child, middle + half), offset(child, middle - half)]),
});

/** The wall between two offsets of the field. */
export const shell = (field: Field, inner: number, outer: number): Field =>
  createField(shellKind, { middle: (inner + outer) / 2, half: (outer - inner) / 2 }, [field]);
