import { createField, type Field, type ModifierKind } from '../field';
import { combine, differenceKind } from './combine';
import { offset } from './offset';

export const shellKind: ModifierKind = {
  role: 'modifier',
  name: 'shell',
  sampler:
    ({ values: [middle, half] }, child) =>
    (x, y, z) =>
      Math.abs(child(x, y, z) - middle) - half,
  bounds: ({ values: [middle, half] }, level, child) => child(level + middle + half),
  expand: ({ values: [middle, half], children: [child] }) =>
    combine(differenceKind, [offset(child, middle + half), offset(child, middle - half)]),
  wgsl: {
    distance: `
      let wall = numbers(at);
      return abs(d - wall.x) - wall.y;`,
  },
};

/** The wall between two offsets of the field. */
export const shell = (field: Field, inner: number, outer: number): Field =>
  createField(shellKind, [(inner + outer) / 2, (outer - inner) / 2], [field]);
