/** Runs a tape a step at a time. It is the plainest back end, and needs nothing compiled. */
import { ARITHMETIC, isArithmetic } from './arithmetic';
import type { Tape } from './tape';

/** What a tape reads besides its arguments. */
export interface TapeSources<Input> {
  readonly values: ArrayLike<number>;
  readonly inputs: readonly Input[];
}

type Input = (x: number, y: number, z: number) => number;

/** The function returns the tape's results, in an array that its next call overwrites. */
export function interpreterOf(
  { steps, results }: Tape,
  { values, inputs }: TapeSources<Input>,
): (...given: number[]) => Float64Array {
  const held = new Float64Array(steps.length);
  const found = new Float64Array(results.length);
  const functions = steps.map(({ operation }) => isArithmetic(operation) && ARITHMETIC[operation]);
  return (...given) => {
    for (let at = 0; at < steps.length; at++) {
      const { operation, operands, detail } = steps[at];
      const count = operands.length;
      const a = count > 0 ? held[operands[0]] : 0;
      const b = count > 1 ? held[operands[1]] : 0;
      const c = count > 2 ? held[operands[2]] : 0;
      const d = count > 3 ? held[operands[3]] : 0;
      const apply = functions[at];
      if (apply) held[at] = apply(a, b, c, d, count > 4 ? held[operands[4]] : 0);
      else if (operation === 'value') held[at] = values[detail + 4 * a];
      else if (operation === 'argument') held[at] = given[detail];
      else if (operation === 'constant') held[at] = detail;
      else if (operation === 'input') held[at] = inputs[detail + d](a, b, c);
      else if (operation === 'inputCount') held[at] = inputs.length;
      else if (operation === 'loop') {
        held[at] = 0;
        if (a < 1) at = detail;
      } else if (operation === 'end') at = endRound(steps, at, [held]);
      else held[at] = a;
    }
    for (let at = 0; at < results.length; at++) found[at] = held[results[at]];
    return found;
  };
}

/** Hands on a loop's states in each set of registers. Returns the step after which to go on. */
export function endRound(steps: Tape['steps'], end: number, sets: readonly Float64Array[]): number {
  const [start, ...pairs] = steps[end].operands;
  for (const held of sets) {
    const before = pairs.map((step) => held[step]);
    for (let at = 0; at < pairs.length; at += 2) held[pairs[at]] = before[at + 1];
    held[start]++;
  }
  return sets[0][start] + 1 <= sets[0][steps[start].operands[0]] ? start : end;
}
