/** Most projects are in metres, and a model is seldom made at the size of its print. Lengths here are in millimetres. */
import { formatNumber } from '$lib/core/words';

export const HANDY_SIDE = 100;

const USUAL_SIDES = { min: 5, max: 350 };

export function printSizeWarning(longestSide: number): string | undefined {
  const size = `It is ${formatNumber(longestSide, 3)} mm long`;
  if (longestSide > USUAL_SIDES.max) return `${size}, which is too large for most printers.`;
  return longestSide < USUAL_SIDES.min
    ? `${size}, which is too small for most printers.`
    : undefined;
}
