/** A field at every point of a grid. */
import { joinArrays } from '$lib/core/arrays';
import type { Progress } from '$lib/core/progress';
import { shareOut } from '$lib/core/tasks';
import type { Field } from '../field';
import gridTask, { CUBE_SIDE, type PointGrid } from './grid.task';

/** X runs fastest, then Y, Z and the shift. */
export async function distancesOnGrid(
  field: Field,
  grid: PointGrid,
  progress: Progress,
  device?: GPUDevice,
): Promise<Float32Array> {
  if (device) return (await import('./kernel')).gridOnGpu(device, field, grid, progress);
  const layers = Array.from({ length: Math.ceil(grid.size[2] / CUBE_SIDE) }, (_, layer) => layer);
  const results = await shareOut(gridTask, { field, grid }, layers, (done) =>
    progress(done, 'Sampling'),
  );
  return joinArrays(grid.shifts.flatMap((_, shift) => results.map((layer) => layer[shift])));
}
