/**
 * The instructions for one point at a time, and for two at once with SIMD. All work in double
 * precision and give the same digits, so nothing depends on which of them ran.
 */
import type { TapeStep } from '../expression/tape';
import { F64, float, moduleOf, unsigned, V128, type Code } from './encoding';

export interface Lanes {
  readonly count: number;
  readonly type: number;
  readonly operations: Partial<Record<TapeStep['operation'], Code>>;
  /** Of the stack's then, otherwise, a and b. */
  readonly ifLess: Code;
  constant(value: number): Code;
  load(offset: number): Code;
  store(offset: number): Code;
  /** Reads one number into every lane. */
  loadOne(offset: number): Code;
  /** Takes one lane's number from the stack's top. */
  extract(lane: number): Code;
  /** Makes a value of what `each` computes for each lane. */
  gather(each: (lane: number) => Code): Code;
}

const loadFloat = (offset: number): Code => [0x2b, 3, unsigned(offset)];

export const SCALAR: Lanes = {
  count: 1,
  type: F64,
  operations: {
    ...{ abs: 0x99, negate: 0x9a, floor: 0x9c, sqrt: 0x9f },
    ...{ add: 0xa0, subtract: 0xa1, multiply: 0xa2, divide: 0xa3, min: 0xa4, max: 0xa5 },
  },
  ifLess: [0x63, 0x1b],
  constant: (value) => [0x44, float(value)],
  load: loadFloat,
  store: (offset) => [0x39, 3, unsigned(offset)],
  loadOne: loadFloat,
  extract: () => [],
  gather: (each) => each(0),
};

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];

export const SIMD: Lanes = {
  count: 2,
  type: V128,
  operations: {
    ...{ abs: simd(236), negate: simd(237), floor: simd(117), sqrt: simd(239) },
    ...{ add: simd(240), subtract: simd(241), multiply: simd(242), divide: simd(243) },
    // These are pmin and pmax, which take one instruction as they do not look for NaN.
    ...{ min: simd(246), max: simd(247) },
  },
  ifLess: [simd(73), simd(82)],
  constant: (value) => [simd(12), float(value), float(value)],
  load: (offset) => [simd(0), 4, unsigned(offset)],
  store: (offset) => [simd(11), 4, unsigned(offset)],
  loadOne: (offset) => [simd(10), 3, unsigned(offset)],
  extract: (lane) => [simd(33), lane],
  gather: (each) => [each(0), simd(20), each(1), simd(34), 1],
};

/** One point in SIMD registers. There a minimum or a choice takes no branch, which could be mispredicted. */
export const ONE_IN_SIMD: Lanes = { ...SIMD, count: 1, gather: (each) => [each(0), simd(20)] };

export const hasSimd = WebAssembly.validate(
  moduleOf({
    signature: { takes: [], gives: [V128] },
    indirect: { takes: [], gives: [] },
    imports: [],
    locals: [],
    body: SIMD.constant(0),
  }),
);
