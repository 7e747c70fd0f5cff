/** A formula's field carries its expression as plain data, and gets a kind of its own from that. */
import { growBox, vectorOf } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { Expression, max, type Opcode } from '../expression/expression';
import type { Tape } from '../expression/tape';
import { defineShape, type AnalyticKind, type Formula } from '../field';
import { cornerDistance } from '../planar';

/** Stands for an endless side of the box, as a shader has no infinity. */
export const NO_SIDE = 1e15;

/** Every formula's values begin with a box round its solid. */
const BOX = { low: 3, high: 3 } as const;

function expressionFrom({ steps, results }: Tape, given: readonly Expression[]): Expression {
  const made: Expression[] = [];
  for (const { operation, operands, detail } of steps) {
    const parts = operands.map((step) => made[step]);
    if (operation === 'noise') parts.unshift(new Expression('vector', parts.splice(0, 3), 0, 3));
    made.push(
      operation === 'argument'
        ? given[detail]
        : new Expression(operation as Opcode, parts, detail, 1),
    );
  }
  return made[results[0]];
}

function kindFor(
  { tape, guideCount, valueNames }: Formula,
  name: string,
): AnalyticKind<typeof BOX> {
  const sideOf = (side: number): number => (Math.abs(side) < NO_SIDE ? side : side * Infinity);
  return defineShape({
    name,
    values: { ...BOX, ...Object.fromEntries(valueNames.map((each) => [each, 1])) },
    guideCount,
    distance(p, { low, high, ...own }, guides) {
      const value = expressionFrom(tape, [
        p.x,
        p.y,
        p.z,
        ...guides,
        ...Object.values<Expression>(own),
      ]);
      return max(value, cornerDistance(max(low.minus(p), p.minus(high))));
    },
    bounds: ({ low, high }, level) =>
      growBox(
        { min: vectorOf((axis) => sideOf(low[axis])), max: vectorOf((axis) => sideOf(high[axis])) },
        level,
      ),
  });
}

const byText = new Map<string, AnalyticKind<typeof BOX>>();

/** Equal formulas have the same kind, whatever their values, and so share their compiled code. */
export const formulaKind = memoize((formula: Formula) => {
  const text = JSON.stringify(formula);
  if (!byText.has(text)) byText.set(text, kindFor(formula, `formula${byText.size + 1}`));
  return byText.get(text)!;
});
