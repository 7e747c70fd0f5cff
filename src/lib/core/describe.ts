/** Geometry in a few words. */
import { boxSize, isFiniteBox, type Box } from './geometry';
import { formatNumber } from './words';

/** A part that is lost beside the largest in single precision shows as 0. */
export function formatVector(vector: readonly number[], joint = ', ', digits = 3): string {
  const noise = 2e-7 * Math.max(...vector.filter(Number.isFinite).map(Math.abs));
  return vector
    .map((part) => formatNumber(Math.abs(part) < Math.min(noise, 1e-5) ? 0 : part, digits))
    .join(joint);
}

/** A clause to end a description with, like ", 2 × 1 × 1 m". An endless box has none. */
export const describeSize = (box: Box, unit: string): string =>
  isFiniteBox(box) ? `, ${formatVector(boxSize(box), ' × ')} ${unit}` : '';
