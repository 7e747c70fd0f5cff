/** Each filter against the signal that was sampled, and against a Cartesian grid of as many samples. */
import {
  boxCenter,
  boxSize,
  longestSide,
  subtract,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { seededRandom } from '$lib/core/random';
import { latticeField } from './kinds/lattice';
import { filterOf, FILTERS, type Filter } from './filters';
import { castFrame } from './first-hit';
import { latticeOver, sampleSignal, type Signal } from './sources';

export interface Comparison {
  readonly filter: Filter;
  readonly samples: number;
  readonly bytes: number;
  readonly rmsError: number;
  readonly largestError: number;
  readonly frameMs: number;
}

const POINTS = 20_000;

/**
 * Random test points away from the lattice's edges. For a distance field, those nearest its
 * surface, where errors show.
 */
function pointsIn({ box, sample, isDistance }: Signal): Vector[] {
  const random = seededRandom(1);
  const points = Array.from({ length: (isDistance ? 5 : 1) * POINTS }, () =>
    vectorOf((axis) => boxCenter(box)[axis] + 0.9 * (random() - 0.5) * boxSize(box)[axis]),
  );
  if (!isDistance) return points;
  const ranked = points.map((point) => ({ point, away: Math.abs(sample(...point)) }));
  return ranked
    .sort((a, b) => a.away - b.away)
    .slice(0, POINTS)
    .map(({ point }) => point);
}

export async function compareFilters(
  signal: Signal,
  resolution: number,
  progress: Progress,
  device?: GPUDevice,
): Promise<Comparison[]> {
  const bcc = await sampleSignal(signal, latticeOver(signal.box, 'bcc', resolution), progress);
  const asMany = latticeOver(signal.box, 'cartesian', Math.round(resolution * Math.cbrt(2)));
  const cartesian = await sampleSignal(signal, asMany, progress);
  const points = pointsIn(signal);
  const truths = points.map((point) => signal.sample(...point));
  const rows: Comparison[] = [];
  for (const [index, filter] of FILTERS.entries()) {
    progress(index / FILTERS.length, 'Comparing');
    const volume = filter === 'trilinear' ? cartesian : bcc;
    const [read, side] = [filterOf(volume, filter), volume.cell[0]];
    const errors = points.map((point, at) => {
      const [x, y, z] = subtract(point, volume.frame.shift);
      return Math.abs(read(x / side, y / side, z / side) - truths[at]);
    });
    const solid = signal.isDistance
      ? volume
      : { ...volume, values: volume.values.map((value) => 0.5 - value) };
    const step = longestSide(signal.box) / (2 * resolution);
    rows.push({
      filter,
      samples: volume.values.length,
      bytes: volume.values.byteLength,
      rmsError: Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length),
      largestError: Math.max(...errors),
      frameMs: (await castFrame(latticeField(solid, filter, 1), step, device)).milliseconds,
    });
  }
  return rows;
}
