/**
 * Writes a tape as a WebAssembly function of a record and a point. A record, in the shared memory, is
 * one branch or leaf of a field, so a new value or a new tree needs no new code:
 *
 *     … input 1, input 0 | its function in the table, its count of inputs | value 0, value 1 …
 *                        ↑ the record's address
 *
 * A lookup has no inputs, and has its own number in place of their count.
 */
import type { TapeStep, Tape } from '../expression/tape';
import {
  call,
  CALL_INDIRECT,
  countUp,
  F64,
  get,
  I32,
  integer,
  moduleOf,
  set,
  type Code,
  type Signature,
} from './encoding';
import type { Lanes } from './lanes';
import { SINES } from './sines';

export const RECORD_HEAD = 8;

/** A function with a gradient leaves it at the start of the memory, for its caller. */
const slopeAddress = (axis: number): number => 16 * axis;

export const BATCH_SIZE = 512;
/** A batch has the columns x, y, z and distance, and then the gradient's three. */
export const columnAddress = (column: number): number => slopeAddress(4) + 8 * BATCH_SIZE * column;

const floats = (count: number): number[] => Array<number>(count).fill(F64);

const IMPORTS = [
  { name: 'exp', takes: floats(1), gives: [F64] },
  { name: 'log', takes: floats(1), gives: [F64] },
  { name: 'atan2', takes: floats(2), gives: [F64] },
  { name: 'noise', takes: floats(5), gives: [F64] },
  { name: 'lookup', takes: [I32, ...floats(3)], gives: [F64] },
];

const signatureOf = ({ type }: Lanes): Signature => ({
  takes: [I32, type, type, type],
  gives: [type],
});

const ZERO = integer.constant(0);

/** Calls the function of the record in a local. */
const dispatch = (record: number, point: Code): Code => [
  [get(record), point],
  [get(record), integer.load(0), CALL_INDIRECT],
];

/** The locals: the function's own four arguments, three integers, and then one for each step. */
const [RECORD, FIRST_ARGUMENT, COUNTER, LIMIT, CHILD, FIRST_STEP] = [0, 1, 4, 5, 6, 7];

const importsOf = ({ steps }: Tape): typeof IMPORTS =>
  IMPORTS.filter(({ name }) => steps.some(({ operation }) => operation === name));

/** Code that leaves each step's result in its local. */
function codeOf(tape: Tape, lanes: Lanes, firstArgument: number, firstStep: number): Code {
  const { steps } = tape;
  const read = (step: number): Code => get(firstStep + step);
  const write = (step: number): Code => set(firstStep + step);
  const imports = importsOf(tape);
  const counted = (stride: number): Code => [
    get(COUNTER),
    integer.constant(stride),
    integer.multiply,
    integer.add,
  ];
  const secondWord = [get(RECORD), integer.load(4)];

  function callInput({ operands, detail }: TapeStep, at: number): Code {
    // The next call would overwrite the slopes, so they are all fetched now.
    const slopes = steps.map((step, index) =>
      step.operation === 'slope' && step.operands[0] === at
        ? [ZERO, lanes.load(slopeAddress(step.detail)), write(index)]
        : [],
    );
    return [
      [get(RECORD), integer.constant(4 * (detail + 1)), integer.subtract],
      [operands.length > 3 ? counted(-4) : [], integer.load(0), set(CHILD)],
      [dispatch(CHILD, operands.slice(0, 3).map(read)), slopes],
    ];
  }

  function compute(step: TapeStep, at: number): Code {
    const { operation, operands, detail } = step;
    const imported = imports.findIndex(({ name }) => name === operation);
    if (imported >= 0) {
      return lanes.gather((lane) => [
        operation === 'lookup' ? secondWord : [],
        operands.map((operand) => [read(operand), lanes.extract(lane)]),
        call(imported),
      ]);
    }
    const sine = SINES[operation];
    if (sine) {
      const spare = firstStep + steps.length;
      return [codeOf(sine, lanes, firstStep + operands[0], spare), get(spare + sine.results[0])];
    }
    switch (operation) {
      case 'constant':
        return lanes.constant(detail);
      case 'argument':
        return get(firstArgument + detail);
      case 'value':
        return [
          get(RECORD),
          operands.length > 0 ? counted(32) : [],
          lanes.loadOne(RECORD_HEAD + 8 * detail),
        ];
      case 'input':
        return callInput(step, at);
      case 'inputCount':
        return lanes.gather(() => [secondWord, integer.toFloat]);
      case 'ifLess':
        return [[2, 3, 0, 1].map((operand) => read(operands[operand])), lanes.ifLess];
      case 'state':
      case 'result':
        return read(operands[0]);
      default:
        return [operands.map(read), lanes.operations[operation]!];
    }
  }

  function run(from: number, to: number): Code[] {
    const code: Code[] = [];
    for (let at = from; at < to; at++) {
      const { operation, operands, detail: end } = steps[at];
      if (operation === 'slope') continue;
      if (operation !== 'loop') {
        code.push([compute(steps[at], at), write(at)]);
        continue;
      }
      const pairs = steps[end].operands.slice(1);
      const [states, nexts] = [0, 1].map((side) => pairs.filter((_, index) => index % 2 === side));
      const round = [run(at + 1, end), nexts.map(read), states.toReversed().map(write)];
      code.push([read(operands[0]), lanes.extract(0), integer.fromFloat, set(LIMIT)]);
      code.push(countUp(COUNTER, get(LIMIT), 1, round));
      at = end;
    }
    return code;
  }

  return run(0, steps.length);
}

/** The tape's first result is returned, and any others are its gradient. */
export function emitTape(tape: Tape, lanes: Lanes): Uint8Array<ArrayBuffer> {
  const [distance, ...slopes] = tape.results.map((step) => get(FIRST_STEP + step));
  const spareCount = Math.max(...Object.values(SINES).map(({ steps }) => steps.length));
  return moduleOf({
    signature: signatureOf(lanes),
    indirect: signatureOf(lanes),
    imports: importsOf(tape),
    locals: [
      [3, I32],
      [tape.steps.length + spareCount, lanes.type],
    ],
    body: [
      codeOf(tape, lanes, FIRST_ARGUMENT, FIRST_STEP),
      slopes.map((slope, axis) => [ZERO, slope, lanes.store(slopeAddress(axis))]),
      distance,
    ],
  });
}

/** A function of any record and a point. */
export const emitPointEntry = (lanes: Lanes): Uint8Array<ArrayBuffer> =>
  moduleOf({
    signature: { takes: [I32, ...floats(3)], gives: [F64] },
    indirect: signatureOf(lanes),
    imports: [],
    locals: [],
    body: [
      dispatch(
        0,
        [1, 2, 3].map((axis) => lanes.gather(() => get(axis))),
      ),
      lanes.extract(0),
    ],
  });

/** A function of any record and a count of bytes, which works through that much of the batch's columns. */
export function emitBatchEntry(lanes: Lanes, hasGradient: boolean): Uint8Array<ArrayBuffer> {
  const [record, bytes, offset] = [0, 1, 2];
  const point = [0, 1, 2].map((axis) => [get(offset), lanes.load(columnAddress(axis))]);
  const slopes = (hasGradient ? [0, 1, 2] : []).map((axis) => [
    [get(offset), ZERO, lanes.load(slopeAddress(axis))],
    lanes.store(columnAddress(4 + axis)),
  ]);
  return moduleOf({
    signature: { takes: [I32, I32], gives: [] },
    indirect: signatureOf(lanes),
    imports: [],
    locals: [[1, I32]],
    body: countUp(offset, get(bytes), 8 * lanes.count, [
      [get(offset), dispatch(record, point), lanes.store(columnAddress(3))],
      slopes,
    ]),
  });
}
