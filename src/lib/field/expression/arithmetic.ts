/** What each operation means, on plain numbers. Every other back end is tested against this. */
import { fractalNoise } from '$lib/core/noise';
import { Expression, expressionOf, type Arithmetic, type Operand, type Opcode } from './expression';

export const ARITHMETIC: Record<Arithmetic, (...operands: number[]) => number> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  negate: (a) => -a,
  abs: Math.abs,
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),
  floor: Math.floor,
  sqrt: Math.sqrt,
  ifLess: (a, b, then, otherwise) => (a < b ? then : otherwise),
  sin: Math.sin,
  cos: Math.cos,
  atan2: Math.atan2,
  exp: Math.exp,
  log: Math.log,
  noise: fractalNoise,
};

export const isArithmetic = (operation: string): operation is Arithmetic => operation in ARITHMETIC;

export const constantOf = (expression: Expression | undefined): number | undefined =>
  expression?.operation === 'constant' ? expression.detail : undefined;

/** An operation on numbers, with constants folded, and with sums of 0 and products of 0 or 1 left out. */
export function simplified(operation: Opcode, given: readonly Operand[], detail = 0): Expression {
  const operands = given.map(expressionOf);
  const constants = operands.map(constantOf);
  if (isArithmetic(operation) && constants.every((each) => each !== undefined))
    return expressionOf(ARITHMETIC[operation](...constants));
  const [[first, second], [a, b]] = [operands, constants];
  switch (operation) {
    case 'add':
      if (a === 0 || b === 0) return a === 0 ? second : first;
      break;
    case 'subtract':
      if (a === 0 || b === 0) return b === 0 ? first : simplified('negate', [second]);
      break;
    case 'multiply':
      if (a === 0 || b === 1) return first;
      if (b === 0 || a === 1) return second;
      if (a === -1 || b === -1) return simplified('negate', [a === -1 ? second : first]);
      break;
    case 'divide':
      if (a === 0 || b === 1) return first;
      break;
    case 'ifLess':
      if (a !== undefined && b !== undefined) return operands[a < b ? 2 : 3];
      if (constants[2] !== undefined && constants[2] === constants[3]) return operands[2];
  }
  return new Expression(operation, operands, detail, 1);
}
