/** Volumes that are sampled from a function. */
import {
  boxCenter,
  boxSize,
  growBox,
  isEmpty,
  longestSide,
  vectorOf,
  type Box,
} from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { extentOf } from '$lib/field/bounds';
import { distancesOnGrid } from '$lib/field/bulk/grid';
import type { Field, Sampler } from '$lib/field/field';
import { samplerOf } from '$lib/field/sampler';
import { checkLattice, fillLattice, shiftedBy, type Lattice, type Volume } from './volume';

export interface Signal {
  readonly box: Box;
  readonly sample: Sampler;
  /** If it is one, which can be sampled in bulk. */
  readonly field?: Field;
  readonly isDistance: boolean;
}

/**
 * The test signal of Marschner and Lobb (1994), with their f = 6 and α = 0.25, and with Y up. Its
 * surface is at 0.5.
 */
export const MARSCHNER_LOBB: Signal = {
  box: { min: [-1, -1, -1], max: [1, 1, 1] },
  isDistance: false,
  sample(x, y, z) {
    const ripple = Math.cos(12 * Math.PI * Math.cos((Math.PI * Math.hypot(x, z)) / 2));
    return (1 - Math.sin((Math.PI * y) / 2) + 0.25 * (1 + ripple)) / 2.5;
  },
};

/** Room round a shape, as a share of its longest side. */
const MARGIN = 0.08;

export function signalOf(field: Field): Signal {
  const extent = extentOf(field);
  if (isEmpty(extent) || !(longestSide(extent) > 0)) throw new Error('The field is empty.');
  const box = growBox(extent, MARGIN * longestSide(extent));
  return { box, sample: samplerOf(field), field, isDistance: true };
}

/** With cubic cells, and `resolution` samples of the first sublattice along the longest side. */
export function latticeOver(box: Box, lattice: Lattice['lattice'], resolution: number): Lattice {
  const side = longestSide(box) / (resolution - 1);
  const size = vectorOf((axis) => Math.max(Math.ceil(boxSize(box)[axis] / side - 1e-9), 1) + 1);
  const origin = vectorOf((axis) => boxCenter(box)[axis] - (side * (size[axis] - 1)) / 2);
  checkLattice({ lattice, size });
  return { lattice, size, cell: vectorOf(() => side), frame: shiftedBy(origin) };
}

/** The grid is one from `latticeOver`. Only a field can use the device. */
export async function sampleSignal(
  { sample, field, isDistance }: Signal,
  grid: Lattice,
  progress: Progress,
  device?: GPUDevice,
): Promise<Volume> {
  const { size, cell, frame } = grid;
  const [left, low, near] = frame.shift;
  const shifts = grid.lattice === 'bcc' ? [0, 0.5] : [0];
  const values = field
    ? await distancesOnGrid(
        field,
        { origin: frame.shift, step: cell[0], size, shifts },
        progress,
        device,
      )
    : fillLattice(grid, (x, y, z) => sample(left + x, low + y, near + z), progress);
  return { ...grid, isDistance, values };
}
