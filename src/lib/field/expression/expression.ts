/**
 * The form in which a shape's mathematics is written once. An expression is a graph of operations on
 * numbers and short vectors. As in WGSL, a number that meets a vector applies to each component.
 */

/** What every back end computes. `ifLess` has the operands a, b, then and otherwise. */
export type Arithmetic =
  | ('add' | 'subtract' | 'multiply' | 'divide' | 'negate')
  | ('abs' | 'min' | 'max' | 'floor' | 'sqrt' | 'ifLess')
  | ('sin' | 'cos' | 'atan2' | 'exp' | 'log' | 'noise');

/** Where numbers come from. Each is made by a function of this folder, which says what it means. */
type Source =
  'constant' | 'argument' | 'row' | 'value' | 'input' | 'inputCount' | 'slope' | 'lookup';

/** These reach WGSL as they are, and are taken apart for the CPU. */
type Compound = 'vector' | 'swizzle' | 'dot' | 'length' | 'clamp';

type LoopPart = 'loop' | 'counter' | 'state' | 'result';

export type Opcode = Arithmetic | Source | Compound | LoopPart;

export type Operand = Expression | number;

export class Expression {
  readonly operation: Opcode;
  readonly operands: readonly Expression[];
  /** How many components it has. */
  readonly size: number;
  /** A constant's value, or which argument, row, input or component is meant. */
  readonly detail: number;
  /** It changes from one round of a loop to the next. */
  readonly varies: boolean;
  name: string | undefined;

  constructor(operation: Opcode, operands: readonly Operand[] = [], detail = 0, size?: number) {
    this.operation = operation;
    this.operands = operands.map(expressionOf);
    this.detail = detail;
    this.size = size ?? Math.max(1, ...this.operands.map((operand) => operand.size));
    this.varies =
      operation === 'state' ||
      operation === 'counter' ||
      (operation !== 'loop' && this.operands.some((operand) => operand.varies));
  }

  /** Names it, for those who read an exported shader. */
  as(name: string): this {
    this.name = name;
    return this;
  }

  plus(other: Operand): Expression {
    return new Expression('add', [this, other]);
  }

  minus(other: Operand): Expression {
    return new Expression('subtract', [this, other]);
  }

  times(other: Operand): Expression {
    return new Expression('multiply', [this, other]);
  }

  over(other: Operand): Expression {
    return new Expression('divide', [this, other]);
  }

  /** `size` components in a row, from the one numbered `first`. */
  slice(first: number, size = 1): Expression {
    return new Expression('swizzle', [this], first, size);
  }

  get x(): Expression {
    return this.slice(0);
  }

  get y(): Expression {
    return this.slice(1);
  }

  get z(): Expression {
    return this.slice(2);
  }
}

export const expressionOf = (operand: Operand): Expression =>
  typeof operand === 'number' ? new Expression('constant', [], operand) : operand;

/** An argument of the function that is being written. On the CPU its components start at `slot`. */
export const argument = (name: string, size = 1, slot = 0): Expression =>
  new Expression('argument', [], slot, size).as(name);

export const POINT = argument('p', 3);

/** Four of the field's values: the row numbered `first`, plus a loop's counter if one is given. */
export const row = (first: number, ...counter: Expression[]): Expression =>
  new Expression('row', counter, first, 4);

const operator =
  <Operands extends Operand[]>(operation: Opcode, size?: number) =>
  (...operands: Operands): Expression =>
    new Expression(operation, operands, 0, size);

type One = [Operand];
type Two = [Operand, Operand];

export const negate = operator<One>('negate');
export const abs = operator<One>('abs');
export const floor = operator<One>('floor');
export const sqrt = operator<One>('sqrt');
export const sin = operator<One>('sin');
export const cos = operator<One>('cos');
export const exp = operator<One>('exp');
export const log = operator<One>('log');
export const atan2 = operator<[y: Operand, x: Operand]>('atan2');
export const min = operator<Two>('min');
export const max = operator<Two>('max');
export const clamp = operator<[value: Operand, low: Operand, high: Operand]>('clamp');
export const dot = operator<Two>('dot', 1);
export const length = operator<One>('length', 1);

/** `then` where the number `a` is less than the number `b`. Both sides are always computed. */
export const ifLess =
  operator<[a: Operand, b: Operand, then: Operand, otherwise: Operand]>('ifLess');

/** The fractal noise of core/noise.ts, within ±1. */
export const noise = operator<[point: Operand, octaves: Operand, seed: Operand]>('noise', 1);

export const vector = (...components: Operand[]): Expression =>
  new Expression('vector', components, 0, components.length);

export const largest = (of: Expression): Expression =>
  of.size === 2 ? max(of.x, of.y) : max(of.x, max(of.y, of.z));

export interface Loop {
  readonly count: Expression;
  readonly counter: Expression;
  /** Each has its first value as its operand. */
  readonly states: readonly Expression[];
  readonly nexts: readonly Expression[];
}

/** What the states are after the last round. */
export function resultsOf({ count, counter, states, nexts }: Loop): Expression[] {
  const loop = new Expression('loop', [count, counter, ...states, ...nexts]);
  return states.map(({ size }, index) => new Expression('result', [loop], index, size));
}

export function partsOf({ operands: [count, counter, ...rest] }: Expression): Loop {
  const half = rest.length / 2;
  return { count, counter, states: rest.slice(0, half), nexts: rest.slice(half) };
}

/** The largest parts of a loop's body that are the same in every round. */
export function invariantsOf({ nexts }: Loop): Expression[] {
  const reached = new Set(nexts);
  for (const { varies, operation, operands } of reached)
    if (varies && operation !== 'state') operands.forEach((part) => reached.add(part));
  return [...reached].filter((each) => !each.varies);
}

/**
 * Applies `next` to a state `count` times. The count cannot depend on the point, the counter serves
 * only to pick a row or an input, and loops do not nest.
 */
export function repeat<Name extends string>(
  count: Operand,
  first: Record<Name, Operand>,
  next: (state: Record<Name, Expression>, counter: Expression) => Record<NoInfer<Name>, Expression>,
): Record<Name, Expression> {
  const names = Object.keys(first) as Name[];
  const named = (parts: Expression[]): Record<Name, Expression> =>
    Object.fromEntries(names.map((name, at) => [name, parts[at]])) as Record<Name, Expression>;
  const counter = new Expression('counter');
  const states = names.map((name) => new Expression('state', [first[name]]).as(name));
  const after = next(named(states), counter);
  const nexts = names.map((name) => after[name]);
  return named(resultsOf({ count: expressionOf(count), counter, states, nexts }));
}
