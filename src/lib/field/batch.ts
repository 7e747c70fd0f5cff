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

const machineWith = (lanes: Lanes): BatchMachine =>
  new Machine(lanes, emitBatchEntry(lanes, false));

export function batchSamplerWith(lanes: Lanes, plain = machineWith(lanes)): BatchSampler {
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

const bestLanes = hasSimd ? SIMD : SCALAR;
const bestMachine = machineWith(bestLanes);

/** Its distances are those of `samplerOf`. Gradients are exact, but for those of noise and lookups. */
export const sampleBatch = batchSamplerWith(bestLanes, bestMachine);

const distancesIn = (floats: Float64Array): Float64Array => floats.subarray(DISTANCE, SLOPE_X);
/** Growing the memory empties it. */
let distanceColumn = distancesIn(heap.floats);

/**
 * Samples a cube of points, `side` of them along each axis and at most 8, with x running fastest. The
 * distances that it returns last until the next batch.
 */
export function sampleCube(
  field: Field,
  left: number,
  low: number,
  near: number,
  step: number,
  side: number,
): Float64Array {
  const record = recordOf(field);
  bestMachine.prepare();
  const { floats } = heap;
  for (let layer = 0, at = 0; layer < side; layer++) {
    for (let row = 0; row < side; row++) {
      for (let column = 0; column < side; column++, at++) {
        floats[X + at] = left + step * column;
        floats[Y + at] = low + step * row;
        floats[Z + at] = near + step * layer;
      }
    }
  }
  bestMachine.run(record, 8 * side * side * side);
  if (distanceColumn.length === 0) distanceColumn = distancesIn(floats);
  return distanceColumn;
}
