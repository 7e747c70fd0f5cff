import { vectorOf, type Vector } from '$lib/core/geometry';
import { defineTask } from '$lib/core/tasks';
import { sampleCube } from '../batch';
import type { Field } from '../field';
import { pruneOnGrid } from '../prune/sampling';

/** Points `step` apart from `origin` on, `size` of them along each axis. */
export interface PointGrid {
  readonly origin: Vector;
  readonly step: number;
  readonly size: Vector;
  /** It is sampled once for each of these, moved along every axis by that share of a step, from 0 to 1. */
  readonly shifts: readonly number[];
}

/** Points are pruned for, and sampled, in cubes of this side. */
export const CUBE_SIDE = 4;

/** A share is the number of a layer of cubes. Its result has that layer's values for each shift. */
export default defineTask('grid', ({ field, grid }: { field: Field; grid: PointGrid }) => {
  const { origin, step, size, shifts } = grid;
  const [width, height] = size;
  const counts = vectorOf((axis) => Math.ceil(size[axis] / CUBE_SIDE));
  const { fieldOfCell } = pruneOnGrid(
    field,
    { origin, cellSize: CUBE_SIDE * step, counts },
    Infinity,
  );

  function copyCube(cube: Float64Array, left: number, low: number, values: Float32Array): void {
    const across = Math.min(CUBE_SIDE, width - left);
    const up = Math.min(CUBE_SIDE, height - low);
    for (let z = 0; z * width * height < values.length; z++) {
      for (let y = 0; y < up; y++) {
        const to = (z * height + low + y) * width + left;
        for (let x = 0; x < across; x++) values[to + x] = cube[(z * CUBE_SIDE + y) * CUBE_SIDE + x];
      }
    }
  }

  function sampleLayer(layer: number, shift: number): Float32Array {
    const near = CUBE_SIDE * layer;
    const values = new Float32Array(width * height * Math.min(CUBE_SIDE, size[2] - near));
    for (let low = 0; low < height; low += CUBE_SIDE) {
      for (let left = 0; left < width; left += CUBE_SIDE) {
        const cube = sampleCube(
          fieldOfCell(left / CUBE_SIDE, low / CUBE_SIDE, layer),
          origin[0] + step * (left + shift),
          origin[1] + step * (low + shift),
          origin[2] + step * (near + shift),
          step,
          CUBE_SIDE,
        );
        copyCube(cube, left, low, values);
      }
    }
    return values;
  }

  return (layer: number) => shifts.map((shift) => sampleLayer(layer, shift));
});
