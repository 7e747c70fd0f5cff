import { calculate } from '$lib/core/arithmetic';
import { UNIT_SYMBOLS, UNITS, type Unit } from '$lib/graph/units';

/** Without the last digits, which are only the noise of binary fractions. */
export const withoutNoise = (value: number): number =>
  Math.abs(value) < 1e-12 ? 0 : Number(value.toPrecision(12));

/** A number or a sum, which may end in the field's own unit or, for a length, in any other. NaN if it is neither. */
export function readTyped(typed: string, symbol: string): number {
  const text = typed.trim();
  const given = /(?<![a-z])[a-z]+$/.exec(text)?.[0];
  const [from, to] = [given, symbol].map((each) =>
    UNIT_SYMBOLS.find((unit: Unit) => unit === each),
  );
  if (from && to) {
    const value = calculate(text.slice(0, -from.length));
    return withoutNoise((value * UNITS[from].meters) / UNITS[to].meters);
  }
  return calculate(symbol && text.endsWith(symbol) ? text.slice(0, -symbol.length) : text);
}
