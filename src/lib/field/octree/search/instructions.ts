/** The WebAssembly instructions that the search needs, each as a function of its operands. */
import { set, unsigned, type Code } from '../../wasm/encoding';

const plain =
  (opcode: Code) =>
  (...operands: Code[]): Code => [operands, opcode];
const simd = (opcode: number) => plain([0xfd, unsigned(opcode)]);
const access =
  (opcode: Code) =>
  (at: Code, offset: number, value: Code = []): Code => [at, value, opcode, 2, unsigned(offset)];
const vectorOf = ({ buffer }: Float32Array | Int32Array): Code => [
  0xfd,
  12,
  [...new Uint8Array(buffer)],
];

/** On one 32-bit integer. */
export const scalar = {
  load: access(0x28),
  store: access(0x36),
  isBelow: plain(0x48),
  countBits: plain(0x69),
  plus: plain(0x6a),
  minus: plain(0x6b),
  times: plain(0x6c),
  and: plain(0x71),
  xor: plain(0x73),
};

/** On four lanes, whatever they hold. */
export const lanes = {
  load: access([0xfd, 0]),
  loadToAll: access([0xfd, 9]),
  store: access([0xfd, 11]),
  and: simd(78),
  andNot: simd(79),
  or: simd(80),
  /** Its first operand where its third is set, and else its second. */
  choose: simd(82),
  isAny: simd(83),
  signBits: simd(164),
  /** `picks` number the lanes of `a` and then those of `b`. */
  shuffle: (a: Code, b: Code, picks: readonly number[]): Code => [
    simd(13)(a, b),
    picks.map((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte)),
  ],
};

export const integers = {
  of: (...values: number[]): Code => vectorOf(Int32Array.from(values)),
  spread: simd(17),
  first: (vector: Code): Code => [simd(27)(vector), 0],
  differ: simd(56),
  shiftLeft: simd(171),
  plus: simd(174),
  least: simd(182),
  most: simd(184),
};

export const floats = {
  all: (value: number): Code => vectorOf(new Float32Array(4).fill(value)),
  isLess: simd(67),
  absolute: simd(224),
  root: simd(227),
  plus: simd(228),
  minus: simd(229),
  times: simd(230),
  over: simd(231),
  least: simd(234),
  most: simd(235),
};

export const assign = (local: number, value: Code): Code => [value, set(local)];

const [LOOP, IF, ELSE, END, AGAIN_IF] = [[0x03, 0x40], [0x04, 0x40], 0x05, 0x0b, [0x0d, 0]];
export const when = (test: Code, body: Code, otherwise: Code = []): Code => [
  test,
  IF,
  body,
  ELSE,
  otherwise,
  END,
];
/** Runs `body`, and again for as long as `test` holds after it. */
export const repeat = (body: Code, test: Code): Code => [LOOP, body, test, AGAIN_IF, END];
