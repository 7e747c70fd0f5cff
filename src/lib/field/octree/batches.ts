/** Hands a level's corners and cells out in shares, whose size never depends on the number of threads. */
import { joinArrays } from '$lib/core/arrays';
import { shareOut } from '$lib/core/tasks';
import type { NearestKernel } from '$lib/mesh/bvh/nearest-kernel';
import cornersTask, { type MeasuredCorners, type MeasuredSurfaces } from './corners.task';
import type { CellBatch, DetailSetup } from './detail';
import detailTask from './detail.task';

/** The corners that are measured at a time. A GPU is waited for after each batch, and threads are sent the mesh. */
export const BATCH_CORNERS = 2 ** 18;
/** A few milliseconds of work, in corners or cells. */
const SHARE_SIZE = 2 ** 12;

/** Gives its answers in consecutive parts. */
export type MeasureBatch = (
  points: Float32Array,
  report: (fraction: number) => void,
) => Promise<MeasuredCorners[]>;

/** They are copies, since sending a view to a thread would send all that it is a view of. */
const sharesOf = <T extends Float32Array | Uint16Array>(triples: T): T[] =>
  Array.from(
    { length: Math.ceil(triples.length / (3 * SHARE_SIZE)) },
    (_, share) => triples.slice(3 * SHARE_SIZE * share, 3 * SHARE_SIZE * (share + 1)) as T,
  );

export const onGpu =
  (kernel: NearestKernel): MeasureBatch =>
  async (points) => [await kernel.findNearest(points)];

export const onThreads =
  (surfaces: MeasuredSurfaces): MeasureBatch =>
  (points, report) =>
    shareOut(cornersTask, surfaces, sharesOf(points), report);

export async function findDetail(
  setup: DetailSetup,
  { level, origins }: CellBatch,
): Promise<Uint8Array> {
  const shares = sharesOf(origins).map((some) => ({ level, origins: some }));
  return joinArrays([new Uint8Array(), ...(await shareOut(detailTask, setup, shares))]);
}
