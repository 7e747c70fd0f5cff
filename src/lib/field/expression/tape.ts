/** An expression as plain data: a list of steps on numbers, in which nothing is computed twice. */
import { invariantsOf, partsOf, type Expression, type Opcode } from './expression';

/**
 * A loop is its `state` steps, then `loop`, whose result is the counter, then its body, and then
 * `end`, whose operands are the `loop` step, and each state with its next value.
 */
export interface TapeStep {
  readonly operation: Opcode | 'end';
  /** The numbers of earlier steps. */
  readonly operands: readonly number[];
  readonly detail: number;
}

export interface Tape {
  readonly steps: readonly TapeStep[];
  readonly results: readonly number[];
}

/** The expressions must hold no vectors. */
export function tapeOf(scalars: readonly Expression[]): Tape {
  const steps: TapeStep[] = [];
  const placed = new Map<Expression, number>();
  const byText = new Map<string, number>();
  const append = (operation: TapeStep['operation'], operands: number[], detail = 0): number =>
    steps.push({ operation, operands, detail }) - 1;

  function appendLoop(expression: Expression): number {
    const loop = partsOf(expression);
    invariantsOf(loop).forEach(place);
    const count = place(loop.count);
    for (const state of loop.states) placed.set(state, append('state', state.operands.map(place)));
    const start = append('loop', [count]);
    placed.set(loop.counter, start);
    const pairs = loop.states.flatMap((state, at) => [place(state), place(loop.nexts[at])]);
    const end = append('end', [start, ...pairs]);
    steps[start] = { ...steps[start], detail: end };
    return end;
  }

  function appendNew(expression: Expression): number {
    const { operation, detail } = expression;
    if (operation === 'loop') return appendLoop(expression);
    let operands = expression.operands.map(place);
    if (operation === 'result') operands = [place(partsOf(expression.operands[0]).states[detail])];
    const text = `${operation} ${operands.join()} ${detail}`;
    if (!byText.has(text)) byText.set(text, append(operation, operands, detail));
    return byText.get(text)!;
  }

  function place(expression: Expression): number {
    if (!placed.has(expression)) placed.set(expression, appendNew(expression));
    return placed.get(expression)!;
  }
  return { steps, results: scalars.map(place) };
}
