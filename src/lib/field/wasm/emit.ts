/**
 * Writes a tape as a WebAssembly function of a record and a point. A record, in the shared memory, is
 * one branch or leaf of a field, so a new value or a new tree needs no new code:
 *
 *     … input 1, input 0 | its function in the table, its count of inputs | value 0, value 1 …
 *                        ↑ the record's address
 *
 * A lookup has no inputs, and has its own number in place of their count.
 */
import type { Step, Tape } from '../expression/tape';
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

/** The tape's first result is returned, and any others are its gradient. */
export function emitTape({ steps, results }: Tape, lanes: Lanes): Uint8Array<ArrayBuffer> {
  const [record, firstArgument, counter, limit, child, firstStep] = [0, 1, 4, 5, 6, 7];
  const read = (step: number): Code => get(firstStep + step);
  const write = (step: number): Code => set(firstStep + step);
  const imports = IMPORTS.filter(({ name }) => steps.some(({ operation }) => operation === name));
  const counted = (stride: number): Code => [
    get(counter),
    integer.constant(stride),
    integer.multiply,
    integer.add,
  ];
  const secondWord = [get(record), integer.load(4)];

  function callInput({ operands, detail }: Step, at: number): Code {
    // The next call would overwrite the slopes, so they are all fetched now.
    const slopes = steps.map((step, index) =>
      step.operation === 'slope' && step.operands[0] === at
        ? [ZERO, lanes.load(slopeAddress(step.detail)), write(index)]
        : [],
    );
    return [
      [get(record), integer.constant(4 * (detail + 1)), integer.subtract],
      [operands.length > 3 ? counted(-4) : [], integer.load(0), set(child)],
      [dispatch(child, operands.slice(0, 3).map(read)), slopes],
    ];
  }

  function compute(step: Step, at: number): Code {
    const { operation, operands, detail } = step;
    const imported = imports.findIndex(({ name }) => name === operation);
    if (imported >= 0) {
      return lanes.gather((lane) => [
        operation === 'lookup' ? secondWord : [],
        operands.map((operand) => [read(operand), lanes.extract(lane)]),
        call(imported),
      ]);
    }
    switch (operation) {
      case 'constant':
        return lanes.constant(detail);
      case 'argument':
        return get(firstArgument + detail);
      case 'value':
        return [
          get(record),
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
      code.push([read(operands[0]), lanes.extract(0), integer.fromFloat, set(limit)]);
      code.push(countUp(counter, get(limit), 1, round));
      at = end;
    }
    return code;
  }

  const [distance, ...slopes] = results;
  return moduleOf({
    signature: signatureOf(lanes),
    indirect: signatureOf(lanes),
    imports,
    locals: [
      [3, I32],
      [steps.length, lanes.type],
    ],
    body: [
      run(0, steps.length),
      slopes.map((slope, axis) => [ZERO, read(slope), lanes.store(slopeAddress(axis))]),
      read(distance),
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
