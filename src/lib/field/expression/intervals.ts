/** Runs a tape on intervals: its result holds every value that the tape has within a box. */
import { norm } from '$lib/core/geometry';
import { fractalNoise } from '$lib/core/noise';
import { endRound, type TapeSources } from './interpreter';
import type { Tape } from './tape';

export type Interval = readonly [low: number, high: number];

/** The range of a function, where each argument lies between its entries in `lows` and `highs`. */
export type RangeFunction = (lows: ArrayLike<number>, highs: ArrayLike<number>) => Interval;

/** Covers the last digits, in which the back ends' sines differ. */
const ROUNDING = 1e-14;
const TURN = 2 * Math.PI;

/** Zero times anything is zero, even if that has no bound. */
const product = (a: number, b: number): number => a * b || 0;

/** The least value of a wave that has a trough at `trough`, given its values at the interval's ends. */
function lowestOfWave(low: number, high: number, trough: number, atEnds: number): number {
  const slack = ROUNDING * (1 + Math.max(-low, high));
  const misses = trough + TURN * Math.ceil((low - slack - trough) / TURN) > high + slack;
  return misses ? Math.max(atEnds - slack, -1) : -1;
}

/** Along each axis an octave's slope is at most 3, and halving its strength makes up for its finer cells. */
const steepestNoise = (octaves: number): number =>
  (1.5 * Math.sqrt(3) * octaves) / (1 - 2 ** -octaves);

export function rangeFunctionOf(
  { steps, results: [result] }: Tape,
  { values, inputs }: TapeSources<RangeFunction>,
): RangeFunction {
  const [lows, highs] = [new Float64Array(steps.length), new Float64Array(steps.length)];
  return (givenLows, givenHighs) => {
    for (let at = 0; at < steps.length; at++) {
      const { operation, operands, detail } = steps[at];
      const count = operands.length;
      const aLow = count > 0 ? lows[operands[0]] : 0;
      const aHigh = count > 0 ? highs[operands[0]] : 0;
      const bLow = count > 1 ? lows[operands[1]] : 0;
      const bHigh = count > 1 ? highs[operands[1]] : 0;
      let low = aLow;
      let high = aHigh;
      switch (operation) {
        case 'value':
          low = high = values[detail + 4 * aLow];
          break;
        case 'constant':
          low = high = detail;
          break;
        case 'argument':
          low = givenLows[detail];
          high = givenHighs[detail];
          break;
        case 'add':
          low += bLow;
          high += bHigh;
          break;
        case 'subtract':
          low -= bHigh;
          high -= bLow;
          break;
        case 'multiply': {
          const first = product(aLow, bLow);
          const last = product(aHigh, bHigh);
          const cross = product(aLow, bHigh);
          const back = product(aHigh, bLow);
          low = Math.min(first, last, cross, back);
          high = Math.max(first, last, cross, back);
          if (operands[0] === operands[1]) low = Math.max(low, 0);
          break;
        }
        case 'divide':
          if (bLow <= 0 && bHigh >= 0) low = high = NaN;
          else {
            low = Math.min(aLow / bLow, aLow / bHigh, aHigh / bLow, aHigh / bHigh);
            high = Math.max(aLow / bLow, aLow / bHigh, aHigh / bLow, aHigh / bHigh);
          }
          break;
        case 'negate':
          low = -aHigh;
          high = -aLow;
          break;
        case 'abs':
          low = Math.max(aLow, -aHigh, 0);
          high = Math.max(-aLow, aHigh);
          break;
        case 'min':
          low = Math.min(aLow, bLow);
          high = Math.min(aHigh, bHigh);
          break;
        case 'max':
          low = Math.max(aLow, bLow);
          high = Math.max(aHigh, bHigh);
          break;
        case 'floor':
        case 'exp':
          low = Math[operation](aLow);
          high = Math[operation](aHigh);
          break;
        case 'sqrt':
        case 'log':
          low = Math[operation](Math.max(aLow, 0));
          high = Math[operation](aHigh);
          break;
        case 'ifLess': {
          const [mayHold, mayFail] = [aLow < bHigh, aHigh >= bLow];
          const [one, other] = [operands[mayHold ? 2 : 3], operands[mayFail ? 3 : 2]];
          low = Math.min(lows[one], lows[other]);
          high = Math.max(highs[one], highs[other]);
          break;
        }
        case 'sin':
        case 'cos': {
          const crest = operation === 'sin' ? Math.PI / 2 : 0;
          const [first, last] = [Math[operation](aLow), Math[operation](aHigh)];
          low = lowestOfWave(aLow, aHigh, crest + Math.PI, Math.min(first, last));
          high = -lowestOfWave(aLow, aHigh, crest, -Math.max(first, last));
          break;
        }
        case 'atan2': {
          // The angle leaps along the negative x axis. Elsewhere its extremes are at the corners.
          const leaps = aLow <= 0 && aHigh >= 0 && bLow <= 0;
          const angles = [aLow, aHigh].flatMap((y) => [Math.atan2(y, bLow), Math.atan2(y, bHigh)]);
          low = leaps ? -Math.PI : Math.min(...angles);
          high = leaps ? Math.PI : Math.max(...angles);
          break;
        }
        case 'noise': {
          const [x, y, z, octaves, seed] = operands.map((step) => (lows[step] + highs[step]) / 2);
          const radius = norm(x - aLow, y - bLow, z - lows[operands[2]]);
          const [middle, spread] = [
            fractalNoise(x, y, z, octaves, seed),
            radius * steepestNoise(octaves),
          ];
          low = spread < 2 ? Math.max(middle - spread - ROUNDING, -1) : -1;
          high = spread < 2 ? Math.min(middle + spread + ROUNDING, 1) : 1;
          break;
        }
        case 'input':
          [low, high] = inputs[detail + (count > 3 ? lows[operands[3]] : 0)](
            [aLow, bLow, lows[operands[2]]],
            [aHigh, bHigh, highs[operands[2]]],
          );
          break;
        case 'inputCount':
          low = high = inputs.length;
          break;
        case 'loop':
          low = high = 0;
          if (aLow < 1) at = detail;
          break;
        case 'end':
          at = endRound(steps, at, [lows, highs]);
          continue;
      }
      lows[at] = Number.isNaN(low) ? -Infinity : low;
      highs[at] = Number.isNaN(high) ? Infinity : high;
    }
    return [lows[result], highs[result]];
  };
}
