import { noiseLipschitzBound } from '$lib/core/noise';
import { noise } from '../expression/expression';
import { createField, defineModifier, type Field } from '../field';

export const displaceKind = defineModifier({
  name: 'displace',
  values: { amplitude: 1, frequency: 1, octaves: 1, seed: 1 },
  adds: ['amplitude'],
  distance: (d, p, { amplitude, frequency, octaves, seed }) =>
    d.minus(amplitude.times(noise(frequency.times(p), octaves, seed))),
  bounds: ({ amplitude }, level, child) => child(level + Math.abs(amplitude)),
});

export function displace(
  field: Field,
  amplitude: number,
  size: number,
  octaves: number,
  seed: number,
): Field {
  const lipschitzBound =
    field.lipschitzBound + (Math.abs(amplitude) * noiseLipschitzBound(octaves)) / size;
  return createField(displaceKind, { amplitude, frequency: 1 / size, octaves, seed }, [field], {
    lipschitzBound,
  });
}
