/** Takes vectors apart, since the CPU's back ends know only numbers. */
import { simplified } from './arithmetic';
import { Expression, partsOf, resultsOf } from './expression';

/** What one expression becomes, given what its operands became. */
type Rule = (expression: Expression, operands: Expression[][]) => Expression[];

/** A rewriting that makes several numbers of each expression. A loop gets a state for each. */
export function expansion(rule: Rule): (expression: Expression) => Expression[] {
  const done = new Map<Expression, Expression[]>();

  function rewrite(expression: Expression): Expression[] {
    const { operation, operands, detail } = expression;
    if (operation === 'counter') return [expression];
    if (operation === 'state')
      return expand(operands[0]).map((first) => new Expression('state', [first]));
    if (operation === 'loop') {
      const { count, counter, states, nexts } = partsOf(expression);
      return resultsOf({
        count: expand(count)[0],
        counter,
        states: states.flatMap(expand),
        nexts: nexts.flatMap(expand),
      });
    }
    if (operation !== 'result') return rule(expression, operands.map(expand));
    const { states } = partsOf(operands[0]);
    const start = states.slice(0, detail).flatMap(expand).length;
    return expand(operands[0]).slice(start, start + expand(states[detail]).length);
  }

  function expand(expression: Expression): Expression[] {
    if (!done.has(expression)) done.set(expression, rewrite(expression));
    return done.get(expression)!;
  }
  return expand;
}

const dotOf = (a: Expression[], b: Expression[]): Expression =>
  a
    .map((each, at) => simplified('multiply', [each, b[at]]))
    .reduce((sum, product) => simplified('add', [sum, product]));

const byComponent: Rule = ({ operation, size, detail }, operands) => {
  const [first, second] = operands;
  const each = (make: (parts: Expression[], at: number) => Expression): Expression[] =>
    Array.from({ length: size }, (_, at) =>
      make(
        operands.map((components) => components[at] ?? components[0]),
        at,
      ),
    );
  switch (operation) {
    case 'vector':
      return operands.flat();
    case 'swizzle':
      return first.slice(detail, detail + size);
    case 'dot':
      return [dotOf(first, second)];
    case 'length':
      return [simplified('sqrt', [dotOf(first, first)])];
    case 'clamp':
      return each(([value, low, high]) =>
        simplified('min', [simplified('max', [value, low]), high]),
      );
    case 'argument':
      return each((_, at) => simplified('argument', [], detail + at));
    case 'row':
      return each((counter, at) => simplified('value', counter, 4 * detail + at));
    case 'noise':
    case 'input':
    case 'lookup':
      return [simplified(operation, operands.flat(), detail)];
    default:
      return each((parts) => simplified(operation, parts, detail));
  }
};

/** Gives an expression's components. It remembers, so that parts that are shared stay so. */
export const scalarizer = (): ((expression: Expression) => Expression[]) => expansion(byComponent);

/** The components of all these, in a row. */
export const scalarsOf = (...expressions: Expression[]): Expression[] =>
  expressions.flatMap(scalarizer());
