import { max, noise } from '../expression/expression';
import { createField, defineModifier, type Field } from '../field';

export const mottleKind = defineModifier({
  name: 'mottle',
  values: { contrast: 1, frequency: 1, octaves: 1, seed: 1 },
  tint: (p, { contrast, frequency, octaves, seed }) =>
    max(noise(frequency.times(p), octaves, seed).times(2).minus(0.5).times(contrast).plus(1), 0),
  bounds: (_, level, child) => child(level),
});

export const mottle = (
  field: Field,
  contrast: number,
  size: number,
  octaves: number,
  seed: number,
): Field => createField(mottleKind, { contrast, frequency: 1 / size, octaves, seed }, [field]);
