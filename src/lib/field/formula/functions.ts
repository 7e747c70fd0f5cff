/**
 * The functions that a formula can call. Each gives a finite number for any arguments, since a GPU
 * makes no promise about infinity or NaN.
 */
import {
  abs,
  atan2,
  clamp,
  cos,
  exp,
  expressionOf,
  floor,
  ifLess,
  log,
  max,
  min,
  negate,
  noise,
  sin,
  sqrt,
  vector,
  type Expression,
} from '../expression/expression';
import { blended, ROUND } from '../kinds/combine';

/** What a function is not defined for, and does in its place. */
export interface Domain {
  /** Negative for such arguments. */
  margin(...given: Expression[]): Expression;
  readonly problem: string;
  readonly remedy: string;
}

export interface FormulaFunction {
  /** The arguments' names. After a last one of "…" there may be any number. */
  readonly takes: readonly string[];
  apply(...given: Expression[]): Expression;
  readonly domain?: Domain;
}

const TINY = 1e-15;
/** exp of this still fits in single precision, with room for a factor. */
const MOST_EXPONENT = 60;

const ONE = expressionOf(1);

export const quotient = (a: Expression, b: Expression): Expression =>
  a.over(ifLess(abs(b), TINY, TINY, b));

const fract = (a: Expression): Expression => clamp(a.minus(floor(a)), 0, 1);
const root = (a: Expression): Expression => sqrt(max(a, 0));
const logarithm = (a: Expression): Expression => log(max(a, TINY * TINY));
const exponential = (a: Expression): Expression => exp(min(a, MOST_EXPONENT));
/** A GPU has no angle for (0, 0). */
const angleOf = (y: Expression, x: Expression): Expression => atan2(y, x.plus(1e-20));
const otherLeg = (a: Expression): Expression => root(ONE.minus(a.times(a)));
const smoothMinimum = (a: Expression, b: Expression, width: Expression): Expression =>
  blended(a, b, width, ROUND);

/** By multiplying, which is exact, and gives tight intervals. */
export function wholePower(base: Expression, exponent: number): Expression {
  if (exponent < 0) return quotient(ONE, wholePower(base, -exponent));
  if (exponent < 2) return exponent === 1 ? base : ONE;
  const half = wholePower(base, exponent >> 1);
  return exponent % 2 === 0 ? half.times(half) : half.times(half).times(base);
}

const NOT_NEGATIVE: Domain = {
  margin: (a) => a.plus(1e-9),
  problem: 'is given a negative number',
  remedy: 'takes it as 0',
};

const WITHIN_ONE: Domain = {
  margin: (a) => ONE.minus(abs(a)).plus(1e-9),
  problem: 'is given a number beyond ±1',
  remedy: 'takes it as ±1',
};

const one = (apply: (a: Expression) => Expression, domain?: Domain): FormulaFunction => ({
  takes: ['a'],
  apply,
  domain,
});

const several = (join: (a: Expression, b: Expression) => Expression): FormulaFunction => ({
  takes: ['a', 'b', '…'],
  apply: (...given) => given.reduce((a, b) => join(a, b)),
});

const BY_NAME: Record<string, FormulaFunction> = {
  abs: one(abs),
  sign: one((a) => ifLess(a, 0, -1, ifLess(0, a, 1, 0))),
  floor: one(floor),
  ceil: one((a) => negate(floor(negate(a)))),
  round: one((a) => floor(a.plus(0.5))),
  fract: one(fract),
  mod: { takes: ['a', 'b'], apply: (a, b) => b.times(fract(quotient(a, b))) },
  sqrt: one(root, NOT_NEGATIVE),
  exp: one(exponential),
  log: one(logarithm, { ...NOT_NEGATIVE, remedy: 'takes it as almost 0' }),
  pow: {
    takes: ['a', 'b'],
    apply(a, b) {
      const isOdd = ifLess(abs(fract(b.times(0.5)).minus(0.5)), 1e-6, -1, 1);
      return exponential(b.times(logarithm(abs(a)))).times(ifLess(a, 0, isOdd, 1));
    },
    domain: {
      margin: (a, b) => ifLess(0, fract(b), a.plus(1e-9), 0),
      problem: 'raises a negative number to a power that is not whole',
      remedy: 'drops its sign',
    },
  },
  sin: one(sin),
  cos: one(cos),
  tan: one((a) => quotient(sin(a), cos(a))),
  asin: one((a) => angleOf(a, otherLeg(a)), WITHIN_ONE),
  acos: one((a) => angleOf(otherLeg(a), a), WITHIN_ONE),
  atan: one((a) => atan2(a, 1)),
  atan2: { takes: ['y', 'x'], apply: angleOf },
  tanh: one((a) => ONE.minus(expressionOf(2).over(exponential(a.times(2)).plus(1)))),
  min: several(min),
  max: several(max),
  smin: { takes: ['a', 'b', 'width'], apply: smoothMinimum },
  smax: {
    takes: ['a', 'b', 'width'],
    apply: (a, b, width) => negate(smoothMinimum(negate(a), negate(b), width)),
  },
  clamp: { takes: ['a', 'low', 'high'], apply: (a, low, high) => min(max(a, low), high) },
  mix: {
    takes: ['a', 'b', 'share'],
    apply: (a, b, share) => a.times(ONE.minus(share)).plus(b.times(share)),
  },
  step: { takes: ['edge', 'a'], apply: (edge, a) => ifLess(a, edge, 0, 1) },
  smoothstep: {
    takes: ['from', 'to', 'a'],
    apply(from, to, a) {
      const share = clamp(quotient(a.minus(from), to.minus(from)), 0, 1);
      return share.times(share).times(expressionOf(3).minus(share.times(2)));
    },
  },
  length: {
    takes: ['a', 'b', '…'],
    apply: (...given) =>
      sqrt(given.map((a) => a.times(a)).reduce((sum, square) => sum.plus(square))),
  },
  noise: { takes: ['x', 'y', 'z'], apply: (x, y, z) => noise(vector(x, y, z), 1, 0) },
};

export const FUNCTIONS: ReadonlyMap<string, FormulaFunction> = new Map(Object.entries(BY_NAME));
