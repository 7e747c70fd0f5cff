import { createField, defineModifier, type Field } from '../field';

export const offsetKind = defineModifier({
  name: 'offset',
  values: { amount: 1 },
  adds: ['amount'],
  distance: (d, _, { amount }) => d.minus(amount),
  bounds: ({ amount }, level, child) => child(level + amount),
});

export const offset = (field: Field, amount: number): Field =>
  createField(offsetKind, { amount }, [field]);
