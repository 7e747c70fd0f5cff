/** WebAssembly has no sine, and calling JavaScript's would take each lane in turn. */
import { clamp, expressionOf, floor, POINT, type Expression } from '../expression/expression';
import { scalarsOf } from '../expression/scalars';
import { tapeOf, type TapeStep, type Tape } from '../expression/tape';

/** π in two parts, the first so short that its multiples are exact (Cody and Waite). */
const PI_HEAD = Math.fround(Math.PI);
const PI_TAIL = Math.PI - PI_HEAD + Math.sin(Math.PI);

/** Taylor's series reaches the last digit within a quarter turn by this power. */
const LAST_POWER = 21;

const factorial = (count: number): number => (count > 1 ? count * factorial(count - 1) : 1);

/** The sine of `angle` plus `shift` half turns. */
function sine(angle: Expression, shift: number): Expression {
  const halfTurns = floor(angle.times(1 / Math.PI).plus(0.5 + shift));
  const whole = halfTurns.minus(shift);
  const rest = angle.minus(whole.times(PI_HEAD)).minus(whole.times(PI_TAIL));
  const squared = rest.times(rest);
  let series = expressionOf(0);
  for (let power = LAST_POWER; power > 0; power -= 2)
    series = series.times(squared).plus((power % 4 === 1 ? 1 : -1) / factorial(power));
  const sign = floor(halfTurns.times(0.5)).times(4).minus(halfTurns.times(2)).plus(1);
  return clamp(series.times(rest).times(sign), -1, 1);
}

/** Each is a function of its first argument. */
export const SINES: Partial<Record<TapeStep['operation'], Tape>> = {
  sin: tapeOf(scalarsOf(sine(POINT.x, 0))),
  cos: tapeOf(scalarsOf(sine(POINT.x, 0.5))),
};
