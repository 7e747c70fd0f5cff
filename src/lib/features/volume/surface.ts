/** A volume's iso-surface as a field. */
import { invert } from '$lib/core/affine';
import { AXES, norm } from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import type { Field } from '$lib/field/field';
import { transformBy } from '$lib/field/kinds/transform';
import { redistance } from '$lib/field/redistance';
import { EXACT, EXACTNESS } from '$lib/field/true-distance/exactness';
import { latticeField } from './kinds/lattice';
import { fetcherOf, type Filter } from './filters';
import { sublatticeCount, type Volume } from './volume';

/**
 * A Lipschitz bound for every filter. It takes the largest slope along an edge, or between the
 * midpoints of edges of the two sublattices.
 */
export function lipschitzBoundOf(volume: Volume): number {
  const { size, cell } = volume;
  const [first, second] = [fetcherOf(volume, 0), fetcherOf(volume, sublatticeCount(volume) - 1)];
  const slopes = AXES.map((axis) => {
    const [[a, b, c], next, last] = [0, 1, 2].map((turn) =>
      AXES.map((each) => Number(each === (axis + turn) % 3)),
    );
    let most = 0;
    for (let z = 0; z < size[2]; z++) {
      for (let y = 0; y < size[1]; y++) {
        for (let x = 0; x < size[0]; x++) {
          most = Math.max(most, Math.abs(first(x + a, y + b, z + c) - first(x, y, z)));
          if (volume.lattice !== 'bcc') continue;
          most = Math.max(most, Math.abs(second(x + a, y + b, z + c) - second(x, y, z)));
          for (let turn = 0; turn < 2; turn++) {
            const [along, across] = turn ? [last, next] : [next, last];
            const edge = first(x, y, z) + first(x + along[0], y + along[1], z + along[2]);
            const ahead = second(x, y, z) + second(x - across[0], y - across[1], z - across[2]);
            const behind =
              second(x - a, y - b, z - c) +
              second(x - a - across[0], y - b - across[1], z - c - across[2]);
            most = Math.max(most, Math.abs(ahead - edge), Math.abs(behind - edge));
          }
        }
      }
    }
    return most / cell[axis];
  });
  return norm(slopes[0], slopes[1], slopes[2]);
}

export interface SurfaceOptions {
  /** Ignored for a Cartesian volume, which is always trilinear. */
  readonly filter: Filter;
  readonly level: number;
  /** Which side of the level is solid. */
  readonly inside: 'above' | 'below';
  /**
   * Redistance the samples first. Otherwise the filter's own surface is kept, and its values are
   * only scaled.
   */
  readonly measures: boolean;
}

export function surfaceOf(
  volume: Volume,
  { filter, level, inside, measures }: SurfaceOptions,
  progress: Progress,
): Field {
  const sign = inside === 'above' ? -1 : 1;
  let signed: Volume = { ...volume, values: volume.values.map((value) => sign * (value - level)) };
  if (!volume.isDistance && measures) {
    const values = redistance(signed, (share) => progress(share, 'Measuring distances'));
    signed = { ...signed, values };
  }
  let lipschitzBound = lipschitzBoundOf(signed);
  if (!volume.isDistance && !measures) {
    signed = { ...signed, values: signed.values.map((value) => value / (lipschitzBound || 1)) };
    lipschitzBound = 1;
  }
  const field = latticeField(
    signed,
    volume.lattice === 'bcc' ? filter : 'trilinear',
    lipschitzBound,
  );
  const placed = transformBy(field, invert(volume.frame), 1);
  return volume.isDistance || measures ? EXACTNESS.on(placed, EXACT) : placed;
}
