/** As much of WebAssembly's binary format as fields need. */

/** Bytes, nested as they were put together. */
export type Code = number | readonly Code[];

export const [I32, F64, V128] = [0x7f, 0x7c, 0x7b];

export const unsigned = (value: number): Code =>
  value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];

const signed = (value: number): Code =>
  value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];

export const float = (value: number): Code => [...new Uint8Array(Float64Array.of(value).buffer)];

export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number): Code => [0x21, unsigned(local)];
export const call = (index: number): Code => [0x10, index];
/** Of the function in the table whose number is on the stack. It has the module's first type. */
export const CALL_INDIRECT = [0x11, 0, 0];

/** Instructions on 32-bit integers. */
export const integer = {
  constant: (value: number): Code => [0x41, signed(value)],
  load: (offset: number): Code => [0x28, 2, unsigned(offset)],
  add: 0x6a,
  subtract: 0x6b,
  multiply: 0x6c,
  toFloat: 0xb7,
  fromFloat: [0xfc, 2],
};

/** Runs `body` with the local `counter` at 0, `stride` and so on, while that is below `limit`. */
export function countUp(counter: number, limit: Code, stride: number, body: Code): Code {
  const [block, loop, end, isAtLeast] = [[0x02, 0x40], [0x03, 0x40], 0x0b, 0x4e];
  const [leaveIf, again] = [
    [0x0d, 1],
    [0x0c, 0],
  ];
  return [
    [integer.constant(0), set(counter), block, loop],
    [get(counter), limit, isAtLeast, leaveIf, body],
    [get(counter), integer.constant(stride), integer.add, set(counter), again, end, end],
  ];
}

function bytesOf(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) bytesOf(part, bytes);
  return bytes;
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const sized = (code: Code): Code => list(bytesOf(code));
const text = (name: string): Code => list([...new TextEncoder().encode(name)]);

export interface Signature {
  readonly takes: readonly number[];
  readonly gives: readonly number[];
}

export interface OneFunction {
  readonly signature: Signature;
  /** The type of the functions in the table. */
  readonly indirect: Signature;
  /** In the order of their numbers. */
  readonly imports: readonly (Signature & { readonly name: string })[];
  /** How many locals there are of each type, after the arguments. */
  readonly locals: readonly (readonly [count: number, type: number])[];
  readonly body: Code;
}

/** A module that imports `memory`, `table` and functions from `host`, and exports one function, `run`. */
export function moduleOf({
  signature,
  indirect,
  imports,
  locals,
  body,
}: OneFunction): Uint8Array<ArrayBuffer> {
  const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];
  const fromHost = (name: string, ...what: Code[]): Code => [text('host'), text(name), what];
  const types = [indirect, signature, ...imports];
  return Uint8Array.from(
    bytesOf([
      [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(
        1,
        types.map(({ takes, gives }) => [0x60, list(takes), list(gives)]),
      ),
      section(2, [
        fromHost('table', 1, 0x70, 0, 0),
        fromHost('memory', 2, 0, 0),
        ...imports.map(({ name }, index) => fromHost(name, 0, 2 + index)),
      ]),
      section(3, [1]),
      section(7, [[text('run'), 0, imports.length]]),
      section(10, [
        sized([list(locals.map(([count, type]) => [unsigned(count), type])), body, 0x0b]),
      ]),
    ]),
  );
}
