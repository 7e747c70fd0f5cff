/** A kind's whole distance as one expression, in which its children are inputs. The CPU's back ends start here. */
import { memoize } from '$lib/core/memoize';
import { Expression, POINT, repeat } from './expression/expression';
import { scalarsOf } from './expression/scalars';
import { tapeOf } from './expression/tape';
import type { CombinerKind, Field, Kind, Sampler } from './field';
import { kindOf } from './kinds';
import { blended } from './kinds/combine';
import { symbolsOf, rowCountOf, writeValues } from './values';

/** The distance at a point of the child numbered `index`, plus a loop's counter if one is given. */
const input = (index: number, point: Expression, ...counter: Expression[]): Expression =>
  new Expression('input', [point, ...counter], index, 1);

function folded(kind: CombinerKind): Expression {
  const { sign, otherSign } = kind;
  const { width, style } = symbolsOf(kind.values);
  const { total } = repeat(
    new Expression('inputCount').minus(1),
    { total: input(0, POINT).times(sign) },
    ({ total }, counter) => ({
      total: blended(total, input(1, POINT, counter).times(sign * otherSign), width, style),
    }),
  );
  return total.times(sign);
}

function wholeDistance(kind: Kind): Expression {
  if (kind.role === 'combiner') return folded(kind);
  const values = symbolsOf(kind.values);
  const guides = Array.from({ length: kind.guideCount ?? 0 }, (_, index) =>
    input(index + Number(kind.role === 'modifier'), POINT),
  );
  if (kind.role === 'shape')
    return 'lookup' in kind
      ? new Expression('lookup', [POINT], 0, 1)
      : kind.distance(POINT, values, guides);
  const inner = input(0, kind.point?.(POINT, values) ?? POINT);
  return kind.distance?.(inner, POINT, values, guides) ?? inner;
}

/** It holds no vectors. */
export const distanceOf = (kind: Kind): Expression => scalarsOf(wholeDistance(kind))[0];

export const distanceTapeOf = memoize((kind: Kind) => tapeOf([distanceOf(kind)]));

/** A field's own values, where its tape looks for them. */
export function packedValuesOf(field: Field): Float64Array {
  const kind = kindOf(field);
  const packed = new Float64Array(4 * rowCountOf(kind, field.values));
  writeValues(kind, field.values, packed, 0);
  return packed;
}

const lookups = new WeakMap<Field, Sampler>();

/** The hand-written sampler of a shape that reads data. It lives as long as the field. */
export function lookupOf(field: Field): Sampler | undefined {
  const kind = kindOf(field);
  if (!('lookup' in kind)) return undefined;
  if (field.exactSampler) return field.exactSampler;
  if (!lookups.has(field)) lookups.set(field, kind.lookup.sampler(field.values, field));
  return lookups.get(field);
}
