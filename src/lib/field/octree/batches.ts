/** Hands a level's corners and cells out in batches, whose size never depends on the number of threads. */
import { joinArrays } from '$lib/core/arrays';
import { shareOut } from '$lib/core/tasks';
import type { NearestKernel } from '$lib/mesh/bvh/nearest-kernel';
import cornersTask, { type Measured, type Surfaces } from './corners.task';
import type { CellBatch, DetailSetup } from './detail';
import detailTask from './detail.task';
import type { Tree } from './tree';

/** A few milliseconds of work. */
const SHARE_SIZE = 2 ** 12;
/** A GPU takes more, since it is waited for after each batch. */
export const GPU_BATCH_CORNERS = 2 ** 18;

/** Finds the nearest triangles to the corners from `first` on. `take` gets each batch, and its first corner. */
type FindNearest = (
  tree: Tree,
  first: number,
  take: (start: number, points: Float32Array, measured: Measured) => void,
  report: (fraction: number) => void,
) => Promise<void>;

function pointBatches(
  { coordinates, cornerCount, levels }: Tree,
  first: number,
  size: number,
): Float32Array[] {
  const step = 1 / (1 << levels);
  return Array.from({ length: Math.ceil((cornerCount - first) / size) }, (_, batch) => {
    const start = first + batch * size;
    const points = new Float32Array(3 * Math.min(size, cornerCount - start));
    for (let at = 0; at < points.length; at++) points[at] = coordinates[3 * start + at] * step;
    return points;
  });
}

export const onGpu =
  (kernel: NearestKernel): FindNearest =>
  async (tree, first, take, report) => {
    const batches = pointBatches(tree, first, GPU_BATCH_CORNERS);
    for (const [index, points] of batches.entries()) {
      report(index / batches.length);
      take(first + index * GPU_BATCH_CORNERS, points, await kernel.findNearest(points));
    }
  };

export const onThreads =
  (surfaces: Surfaces): FindNearest =>
  async (tree, first, take, report) => {
    const batches = pointBatches(tree, first, SHARE_SIZE);
    const found = await shareOut(cornersTask, surfaces, batches, report);
    found.forEach((measured, index) => take(first + index * SHARE_SIZE, batches[index], measured));
  };

export async function findDetail(
  setup: DetailSetup,
  { level, origins }: CellBatch,
): Promise<Uint8Array> {
  const shares = Array.from(
    { length: Math.ceil(origins.length / (3 * SHARE_SIZE)) },
    (_, index) => ({
      level,
      origins: origins.slice(3 * SHARE_SIZE * index, 3 * SHARE_SIZE * (index + 1)),
    }),
  );
  return joinArrays([new Uint8Array(), ...(await shareOut(detailTask, setup, shares))]);
}
