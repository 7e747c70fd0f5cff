/** The parts of a field that certain nodes made, where they stand in the whole. */
import { createField, type Field } from './field';
import { kindOf } from './kinds';
import { union } from './kinds/combine';

export interface PlacedPart {
  readonly field: Field;
  /** It takes away from the whole, so what shows of it is the hollow that it leaves. */
  readonly isSubtracted: boolean;
}

/** With every copy that an array or a mirror makes, and moved and bent as the operators above have it. */
export function partsFrom(whole: Field, ids: ReadonlySet<unknown>): PlacedPart | undefined {
  if (whole.origins?.some((id) => ids.has(id))) return { field: whole, isSubtracted: false };
  const kind = kindOf(whole);
  const parts = whole.children.flatMap((child, index) => {
    const part = partsFrom(child, ids);
    const subtracts = kind.role === 'combiner' && kind.otherSign < 0 && index > 0;
    return part ? { ...part, isSubtracted: part.isSubtracted !== subtracts } : [];
  });
  if (parts.length === 0) return undefined;
  const joined = union(parts.map(({ field }) => field));
  const { values, lipschitzBound } = whole;
  const moves = kind.role === 'modifier' && kind.point !== undefined;
  return {
    field: moves ? createField(kind, values, [joined], { lipschitzBound }) : joined,
    isSubtracted: parts.some(({ isSubtracted }) => isSubtracted),
  };
}
