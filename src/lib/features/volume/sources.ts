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
import type { Field, PointsSampler, Sampler } from '$lib/field/field';
import { pointsSamplerIn } from '$lib/field/prune/sampling';
import { samplerOf } from '$lib/field/sampler';
import {
  checkLattice,
  fillLattice,
  sampleCount,
  shiftedBy,
  type Lattice,
  type Volume,
} from './volume';

export interface Signal {
  readonly box: Box;
  readonly sample: Sampler;
  /** A quicker way to take about this many samples. */
  readonly inBulk?: (count: number) => PointsSampler;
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
  return {
    box,
    sample: samplerOf(field),
    inBulk: (count) => pointsSamplerIn(field, growBox(box, MARGIN * longestSide(box)), count),
    isDistance: true,
  };
}

/** With cubic cells, and `resolution` samples of the first sublattice along the longest side. */
export function sampleSignal(
  { box, sample, inBulk, isDistance }: Signal,
  lattice: Lattice['lattice'],
  resolution: number,
  progress: Progress,
): Volume {
  const side = longestSide(box) / (resolution - 1);
  const size = vectorOf((axis) => Math.max(Math.ceil(boxSize(box)[axis] / side - 1e-9), 1) + 1);
  const [left, low, near] = vectorOf(
    (axis) => boxCenter(box)[axis] - (side * (size[axis] - 1)) / 2,
  );
  const grid = { lattice, size, cell: vectorOf(() => side), frame: shiftedBy([left, low, near]) };
  checkLattice(grid);
  const samplePoints = inBulk?.(sampleCount(grid));
  const [points, row] = [new Float64Array(3 * size[0]), new Float64Array(size[0])];

  /** At the start of a row, it samples the whole row. */
  function valueAt(x: number, y: number, z: number, index: number): number {
    if (!samplePoints) return sample(left + x, low + y, near + z);
    if (index % size[0] > 0) return row[index % size[0]];
    for (let column = 0; column < size[0]; column++) {
      points[3 * column] = left + x + column * side;
      points[3 * column + 1] = low + y;
      points[3 * column + 2] = near + z;
    }
    samplePoints(points, size[0], row);
    return row[0];
  }
  return { ...grid, isDistance, values: fillLattice(grid, valueAt, progress) };
}
