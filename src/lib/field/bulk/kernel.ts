/** Fields as compute kernels, in single precision and unpruned. The CPU twins are points.ts and grid.ts. */
import { joinArrays } from '$lib/core/arrays';
import { clamp } from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { formatCount } from '$lib/core/words';
import { DATA_ACCESS } from '$lib/gpu/data-texture';
import { Kernel, KernelError, type Buffers } from '$lib/gpu/kernel';
import { f32, u32, vec3f } from '$lib/gpu/wgsl/layout';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import buffers from '$shaders/field/buffers.wgsl?raw';
import onGrid from '$shaders/field/on-grid.wgsl?raw';
import atPoints from '$shaders/field/at-points.wgsl?raw';
import type { Field } from '../field';
import { compileFlat } from '../shader/compile';
import type { PointGrid } from './grid.task';

/** Compiling more would take longer than any CPU. */
const MOST_SHAPES = 500;

const GRID_BATCH = defineStruct('GridBatch', {
  origin: vec3f,
  step: f32,
  width: u32,
  height: u32,
  first: u32,
});

/** A batch asks about this many shapes in all, which keeps it well within a GPU's watchdog. */
export const batchSizeFor = ({ shapeCount }: Field): number =>
  clamp(Math.floor(2 ** 23 / shapeCount), 1, 2 ** 20);

/** `main` can call `fieldDistance`. It must be destroyed after use. */
export function createFieldKernel(
  device: GPUDevice,
  field: Field,
  main: string,
  own: Buffers,
): Promise<Kernel> {
  if (field.shapeCount > MOST_SHAPES)
    throw new KernelError(`a kernel takes at most ${formatCount(MOST_SHAPES)} shapes.`);
  const { code, numbers, atlas } = compileFlat(field);
  return Kernel.create(device, [DATA_ACCESS, buffers, code, main].join('\n'), {
    fieldNumbers: numbers,
    atlas: atlas.length === 1 ? atlas[0] : joinArrays([new Uint32Array(0), ...atlas]),
    ...own,
  });
}

/** Fills `distances` batch by batch. `inputFor` gives the buffers that say where a batch's points are. */
async function fill(
  kernel: Kernel,
  distances: Float32Array,
  batchSize: number,
  inputFor: (first: number, count: number) => Buffers,
  report: (fraction: number) => void,
): Promise<void> {
  for (let first = 0; first < distances.length; first += batchSize) {
    report(first / distances.length);
    const count = Math.min(batchSize, distances.length - first);
    kernel.bind({ ...inputFor(first, count), distances: 4 * count });
    kernel.run(count);
    distances.set(new Float32Array(await kernel.read('distances')), first);
  }
}

export async function pointsOnGpu(
  device: GPUDevice,
  field: Field,
  points: Float64Array,
  progress: Progress,
): Promise<Float32Array> {
  const distances = new Float32Array(points.length / 3);
  const inputFor = (first: number, count: number): Buffers => ({
    points: new Float32Array(points.subarray(3 * first, 3 * (first + count))),
  });
  const kernel = await createFieldKernel(device, field, atPoints, {});
  try {
    await fill(kernel, distances, batchSizeFor(field), inputFor, (done) =>
      progress(done, 'Measuring'),
    );
    return distances;
  } finally {
    kernel.destroy();
  }
}

export async function gridOnGpu(
  device: GPUDevice,
  field: Field,
  { origin: [left, low, near], step, size: [width, height, depth], shifts }: PointGrid,
  progress: Progress,
): Promise<Float32Array> {
  const count = width * height * depth;
  const distances = new Float32Array(count * shifts.length);
  const kernel = await createFieldKernel(device, field, GRID_BATCH.wgsl + onGrid, {});
  try {
    for (const [index, shift] of shifts.entries()) {
      const origin = [left + shift * step, low + shift * step, near + shift * step] as const;
      await fill(
        kernel,
        distances.subarray(index * count, (index + 1) * count),
        batchSizeFor(field),
        (first) => ({ batch: GRID_BATCH.pack({ origin, step, width, height, first }) }),
        (done) => progress((index + done) / shifts.length, 'Sampling'),
      );
    }
    return distances;
  } finally {
    kernel.destroy();
  }
}
