/** A field at many points at once, with SIMD where the browser has it. */
import { withDerivatives } from './expression/derivative';
import type { Field } from './field';
import { BATCH_SIZE, columnAddress, emitBatchEntry } from './wasm/emit';
import { hasSimd, SCALAR, SIMD, type Lanes } from './wasm/lanes';
import { Machine } from './wasm/machine';
import { heap, recordOf } from './wasm/records';

type BatchMachine = Machine<(record: number, bytes: number) => void>;

const [X, Y, Z, DISTANCE, SLOPE_X, SLOPE_Y, SLOPE_Z] = Array.from(
  { length: 7 },
  (_, column) => columnAddress(column) / 8,
);

/** Points and gradients have their x, y and z in turn. It samples the points numbered from `start` to `end`. */
export type BatchSampler = (
  field: Field,
  points: Float64Array,
  end: number,
  distances: Float64Array,
  gradients?: Float64Array,
  start?: number,
) => void;

export function batchSamplerWith(lanes: Lanes): BatchSampler {
  const plain: BatchMachine = new Machine(lanes, emitBatchEntry(lanes, false));
  const sloped: BatchMachine = new Machine(lanes, emitBatchEntry(lanes, true), withDerivatives);
  return (field, points, end, distances, gradients, start = 0) => {
    const machine = gradients ? sloped : plain;
    const record = recordOf(field);
    machine.prepare();
    const { floats } = heap;
    for (let first = start; first < end; first += BATCH_SIZE) {
      const size = Math.min(end - first, BATCH_SIZE);
      for (let at = 0, from = 3 * first; at < size; at++) {
        floats[X + at] = points[from++];
        floats[Y + at] = points[from++];
        floats[Z + at] = points[from++];
      }
      machine.run(record, 8 * size);
      for (let at = 0; at < size; at++) distances[first + at] = floats[DISTANCE + at];
      for (let at = 0, to = 3 * first; gradients && at < size; at++) {
        gradients[to++] = floats[SLOPE_X + at];
        gradients[to++] = floats[SLOPE_Y + at];
        gradients[to++] = floats[SLOPE_Z + at];
      }
    }
  };
}

/** Its distances are those of `samplerOf`. Gradients are exact, but for those of noise and lookups. */
export const sampleBatch = batchSamplerWith(hasSimd ? SIMD : SCALAR);
