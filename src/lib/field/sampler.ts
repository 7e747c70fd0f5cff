import type { Vector } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import type { Field, Sampler } from './field';
import { lookupOf } from './program';
import { emitPointEntry } from './wasm/emit';
import { hasSimd, ONE_IN_SIMD, SCALAR } from './wasm/lanes';
import { Machine } from './wasm/machine';
import { heap, recordOf } from './wasm/records';

const lanes = hasSimd ? ONE_IN_SIMD : SCALAR;
const machine = new Machine<(record: number, x: number, y: number, z: number) => number>(
  lanes,
  emitPointEntry(lanes),
);
const { run } = machine;

function compiledSampler(field: Field): Sampler {
  let record = 0;
  let generation = -1;
  return (x, y, z) => {
    if (generation !== heap.generation) {
      record = recordOf(field, generation >= 0);
      generation = heap.generation;
      machine.prepare();
    }
    return run(record, x, y, z);
  };
}

export const gradientAt = (sample: Sampler, [x, y, z]: Vector, step: number): Vector => [
  (sample(x + step, y, z) - sample(x - step, y, z)) / (2 * step),
  (sample(x, y + step, z) - sample(x, y - step, z)) / (2 * step),
  (sample(x, y, z + step) - sample(x, y, z - step)) / (2 * step),
];

/** The field as a function. It evaluates every shape, so prune a large field first. */
export const samplerOf = memoize((field: Field) => lookupOf(field) ?? compiledSampler(field));
