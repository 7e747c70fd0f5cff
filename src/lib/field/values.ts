/** A field's values have names. Here they get their places in a buffer, which is read in rows of four. */
import type { Vector } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { row, type Expression } from './expression/expression';

/** Each value's count of components, in their order. `rows` is a list of any length, and comes last. */
export type ValueLayout = Readonly<Record<string, 1 | 2 | 3 | 'rows'>>;

type NumbersOf<Size> = Size extends 1 ? number : Size extends 3 ? Vector : readonly number[];

export type Values<Sizes extends ValueLayout = ValueLayout> = {
  readonly [Name in keyof Sizes]: NumbersOf<Sizes[Name]>;
};

type SymbolOf<Size> = Size extends 'rows' ? (counter: Expression) => Expression : Expression;

/** The values as an expression sees them. A list gives the row at a loop's counter. */
export type Symbols<Sizes extends ValueLayout = ValueLayout> = {
  readonly [Name in keyof Sizes]: SymbolOf<Sizes[Name]>;
};

interface Slot {
  readonly name: string;
  readonly size: ValueLayout[string];
  readonly start: number;
}

/** No vector lies across two rows. */
const slotsOf = memoize((layout: ValueLayout): readonly Slot[] => {
  let end = 0;
  return Object.entries(layout).map(([name, size]) => {
    const room = size === 'rows' ? 4 : size;
    const start = (end % 4) + room > 4 ? 4 * Math.ceil(end / 4) : end;
    end = start + room;
    return { name, size, start };
  });
});

export function symbolsOf<Sizes extends ValueLayout>(layout: Sizes): Symbols<Sizes> {
  const rows: Expression[] = [];
  const symbols = slotsOf(layout).map(({ name, size, start }) => [
    name,
    size === 'rows'
      ? (counter: Expression) => row(start >> 2, counter)
      : (rows[start >> 2] ??= row(start >> 2)).slice(start % 4, size).as(name),
  ]);
  return Object.fromEntries(symbols) as Symbols<Sizes>;
}

interface HasLayout {
  readonly values: ValueLayout;
}

/** How many rows the values take. At least one, so that a place identifies a shape. */
export function rowCountOf(kind: HasLayout, values: Values): number {
  const last = slotsOf(kind.values).at(-1);
  if (!last) return 1;
  const size = last.size === 'rows' ? (values[last.name] as number[]).length : last.size;
  return Math.ceil((last.start + size) / 4);
}

/** How many of those rows, at their end, are a list's. */
export function listRowCountOf(kind: HasLayout, values: Values): number {
  const last = slotsOf(kind.values).at(-1);
  return last?.size === 'rows' ? rowCountOf(kind, values) - last.start / 4 : 0;
}

export function writeValues(
  kind: HasLayout,
  values: Values,
  buffer: Float32Array | Float64Array,
  first: number,
): void {
  for (const { name, start } of slotsOf(kind.values)) {
    const value = values[name];
    if (typeof value === 'number') buffer[first + start] = value;
    else for (let at = 0; at < value.length; at++) buffer[first + start + at] = value[at];
  }
}
