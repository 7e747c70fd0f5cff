/**
 * The larger and the smaller of two finite numbers of like size, to within rounding. `Math.max` and
 * `Math.min` branch, and in a hot loop are mispredicted half the time.
 */
export const larger = (a: number, b: number): number => 0.5 * (a + b + Math.abs(a - b));
export const smaller = (a: number, b: number): number => 0.5 * (a + b - Math.abs(a - b));
