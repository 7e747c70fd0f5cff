/** Round numbers, for values that come from pointing. */
import { vectorOf, type Vector } from './geometry';

/** The nearest multiple of `step`, without the noise that floats leave in one. */
export const roundTo = (value: number, step: number): number =>
  Number((Math.round(value / step) * step).toPrecision(12)) || 0;

export const roundVector = (vector: Vector, step: number): Vector =>
  vectorOf((axis) => roundTo(vector[axis], step));

/** The largest power of ten that is no more than this. */
export const powerOfTenBelow = (length: number): number =>
  Number(`1e${Math.floor(Math.log10(length))}`);

/** The least of 1, 2 or 5 times a power of ten that is no less than this. */
export function roundLengthAbove(length: number): number {
  const power = powerOfTenBelow(length);
  return roundTo(power * [1, 2, 5, 10].find((factor) => factor * power >= length)!, power);
}

/** The least of 1 or 5 times a power of ten that is no less than this. Each such step divides every larger one. */
export function gridStepAbove(length: number): number {
  const power = powerOfTenBelow(length);
  return roundTo(power * [1, 5, 10].find((factor) => factor * power >= length)!, power);
}
