/** Forward differentiation. A derivative is an expression too, so every back end can run it. */
import { constantOf, simplified } from './arithmetic';
import { expressionOf, type Expression, type Operand } from './expression';
import { expansion } from './scalars';

const add = (a: Operand, b: Operand): Expression => simplified('add', [a, b]);
const subtract = (a: Operand, b: Operand): Expression => simplified('subtract', [a, b]);
const multiply = (a: Operand, b: Operand): Expression => simplified('multiply', [a, b]);
const divide = (a: Operand, b: Operand): Expression => simplified('divide', [a, b]);
const ifLess = (...operands: Operand[]): Expression => simplified('ifLess', operands);

/** Keeps a slope finite where a length is zero. */
const positive = (value: Expression): Expression => simplified('max', [value, 1e-30]);

/** The noise's finest cells are 2^(1 − octaves) wide, and its slope is taken over 1/1024 of one. */
const noiseStep = (octaves: Expression): Expression =>
  simplified('exp', [multiply(add(octaves, 9), -Math.LN2)]);

/** How fast the result changes with each operand, for an operation that is smooth. */
function partialsOf(
  result: Expression,
  { operation, detail }: Expression,
  operands: Expression[],
): Operand[] {
  const [a, b] = operands;
  const moved = (axis: number, step: Expression): Expression =>
    simplified(operation, operands.with(axis, add(operands[axis], step)), detail);
  switch (operation) {
    case 'add':
      return [1, 1];
    case 'subtract':
      return [1, -1];
    case 'negate':
      return [-1];
    case 'multiply':
      return [b, a];
    case 'divide':
      return [divide(1, b), divide(subtract(0, result), b)];
    case 'abs':
      return [ifLess(a, 0, -1, 1)];
    case 'sqrt':
      return [divide(0.5, positive(result))];
    case 'sin':
      return [simplified('cos', [a])];
    case 'cos':
      return [subtract(0, simplified('sin', [a]))];
    case 'exp':
      return [result];
    case 'log':
      return [divide(1, a)];
    case 'atan2': {
      const squared = positive(add(multiply(a, a), multiply(b, b)));
      return [divide(b, squared), divide(subtract(0, a), squared)];
    }
    case 'input':
      return [0, 1, 2].map((axis) => simplified('slope', [result], axis));
    case 'noise': {
      const step = noiseStep(operands[3]);
      return [0, 1, 2].map((axis) => divide(subtract(moved(axis, step), result), step));
    }
    case 'lookup': {
      // A lookup's one value is the step for this.
      const step = simplified('value', [], 0);
      return [0, 1, 2].map((axis) => divide(subtract(moved(axis, step), result), step));
    }
    default:
      return [];
  }
}

/** A number, followed by its derivatives by the first `count` arguments. It must hold no vectors. */
export function withDerivatives(scalar: Expression, count = 3): Expression[] {
  const slots = Array.from({ length: count }, (_, slot) => slot);
  return expansion((expression, duals) => {
    const { operation, detail } = expression;
    const operands = duals.map(([value]) => value);
    const [a, b] = operands;
    const result = simplified(operation, operands, detail);
    const partials = partialsOf(result, expression, operands);

    function derivativeBy(slot: number): Expression {
      const rates = duals.map((dual) => dual[1 + slot]);
      if (operation === 'argument') return expressionOf(Number(detail === slot));
      if (operation === 'min') return ifLess(b, a, rates[1], rates[0]);
      if (operation === 'max') return ifLess(a, b, rates[1], rates[0]);
      if (operation === 'ifLess') return ifLess(a, b, rates[2], rates[3]);
      if (operation === 'multiply' && a === b && constantOf(rates[0]) !== 0)
        return multiply(multiply(2, a), rates[0]);
      return partials.reduce<Expression>(
        (sum, partial, at) => add(sum, multiply(partial, rates[at])),
        expressionOf(0),
      );
    }
    return [result, ...slots.map(derivativeBy)];
  })(scalar);
}
