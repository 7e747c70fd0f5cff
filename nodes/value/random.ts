import { mix, vectorOf } from '$lib/core/geometry';
import { seededRandom } from '$lib/core/random';
import { defineNode } from '$lib/graph/define-node';
import { SEED, ANY_NUMBER } from '../shared';

export default defineNode({
  type: 'value/random',
  title: 'Random',
  description: 'A random number and vector, the same for the same seed.',
  keywords: 'dice seed jitter',
  inputs: {},
  outputs: {
    value: { type: 'number', help: 'The number.' },
    vector: { type: 'vector', help: 'Three more.' },
  },
  params: {
    min: { ...ANY_NUMBER, default: 0, help: 'The least that it can be.' },
    max: { ...ANY_NUMBER, default: 1, help: 'The most that it can be.' },
    seed: { ...SEED.seed, main: true },
  },
  evaluate({ params: { min, max, seed } }) {
    const random = seededRandom(seed);
    const next = (): number => mix(min, max, random());
    return { outputs: { value: next(), vector: vectorOf(next) } };
  },
});
