import { hashTriple } from './arrays';

export type Random = () => number;

/** Numbers from 0 up to 1, the same on every machine for the same seed and stream. */
export function seededRandom(seed: number, stream = 0): Random {
  let count = 0;
  return () => (hashTriple(hashTriple(seed, stream, count++), count, seed) >>> 0) / 2 ** 32;
}
