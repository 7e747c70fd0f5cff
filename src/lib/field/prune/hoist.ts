/**
 * Flattening gives each shape under a twist a twist of its own. For distances on the CPU, this takes
 * what all the parts of a list share out again, so that it is computed once.
 */
import { memoize } from '$lib/core/memoize';
import { createField, type Field, type ModifierKind } from '../field';
import { kindOf } from '../kinds';
import { blendIn, MIX, unionKind, type BlendValues } from '../kinds/combine';
import { paintKind } from '../kinds/paint';
import { transformKind } from '../kinds/transform';

const textOf = memoize((values: Field['values']) => ({ text: JSON.stringify(values) }));

const unpainted = (field: Field): Field =>
  field.kind === paintKind.name ? unpainted(field.children[0]) : field;

/** It moves the point, and at most adds to the distance, so a blend is the same inside it as outside. */
function isWarp(field: Field): boolean {
  const kind = kindOf(field);
  return kind.role === 'modifier' && kind.point !== undefined && (field.values.factor ?? 1) === 1;
}

/** Shapes seldom share a transform alone, and one is cheap. */
export function isWarped(leaf: Field): boolean {
  const field = unpainted(leaf);
  return isWarp(field) && (field.kind !== transformKind.name || isWarped(field.children[0]));
}

function joined(blend: BlendValues, parts: readonly Field[]): Field {
  const [first] = parts;
  const isAlike = ({ kind, values }: Field): boolean =>
    kind === first.kind && textOf(values).text === textOf(first.values).text;
  if (blend.style === MIX || !isWarp(first) || !parts.every(isAlike))
    return createField(unionKind, blend, parts);
  const inner = joined(
    blend,
    parts.map(({ children }) => unpainted(children[0])),
  );
  return createField(kindOf(first) as ModifierKind, first.values, [inner]);
}

/** The same distances as the field of a pruned list has, but not its colours. */
export function withWarpsHoisted(field: Field): Field {
  if (field.kind !== unionKind.name) return unpainted(field);
  return joined(blendIn(field), field.children.map(withWarpsHoisted));
}
