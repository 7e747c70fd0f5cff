/** Parts a field into what is shaded as usual and what a render pass shades in its own way. */
import { createField, type Field } from './field';
import { kindOf } from './kinds';
import { blendIn, MIX, unionKind } from './kinds/combine';
import { transformKind } from './kinds/transform';

export interface ShadingSplit {
  readonly plain?: Field;
  readonly own?: Field;
}

/** The union of the two is the field. What is blended with, or bent along with, a part of its own shading stays with it. */
export function splitByShading(field: Field): ShadingSplit {
  if (!field.hasOwnShading) return { plain: field };
  const kind = kindOf(field);
  const [first, ...others] = field.children;
  const joins = kind === unionKind && blendIn(field).width === 0 && blendIn(field).style !== MIX;
  const isCut =
    kind.role === 'combiner' && kind !== unionKind && !others.some((other) => other.hasOwnShading);
  if (!joins && !isCut && kind !== transformKind) return { own: field };

  const splits = (joins ? field.children : [first]).map(splitByShading);
  if (splits.every(({ plain }) => !plain)) return { own: field };
  function rebuilt(side: keyof ShadingSplit): Field | undefined {
    const kept = splits.flatMap((split) => split[side] ?? []);
    if (kept.length === 0) return undefined;
    const children = joins ? kept : [...kept, ...others];
    return {
      ...createField(kind, field.values, children, { hasCopies: field.hasCopies }),
      origins: field.origins,
    };
  }
  return { plain: rebuilt('plain'), own: rebuilt('own') };
}
