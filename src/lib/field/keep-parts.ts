/** A field with only some of its parts, each still moved, painted and cut as it is in the whole. */
import { createField, type Field } from './field';
import { kindOf } from './kinds';
import { blendIn, MIX, union, unionKind } from './kinds/combine';
import { distanceGridKind } from './kinds/distance-grid';

const isMeasured = ({ kind, children }: Field): boolean =>
  kind === distanceGridKind.name || (children.length > 0 && isMeasured(children[0]));

/** A morph, and distances that were measured from the whole, mean nothing for a part. */
const isIndivisible = (combiner: Field): boolean =>
  blendIn(combiner).style === MIX || combiner.children.some(isMeasured);

function withChildren(field: Field, children: readonly Field[]): Field {
  const { shapeCount, depth } = createField(kindOf(field), field.values, children);
  return { ...field, children, shapeCount, depth };
}

/** Undefined if it has none of them. A part that only cuts others comes back as a solid. */
export function keepParts(whole: Field, isWanted: (part: Field) => boolean): Field | undefined {
  const known = new Map<Field, Field | undefined>();

  function prune(field: Field): Field | undefined {
    if (isWanted(field)) return field;
    const kind = kindOf(field);
    if (kind.role === 'shape') return undefined;
    const [first, ...others] = field.children;
    if (kind.role === 'modifier') {
      const inner = visit(first);
      return inner && withChildren(field, [inner, ...others]);
    }
    const pruned = field.children.map(visit);
    const found = pruned.filter((child) => child !== undefined);
    if (found.length === 0) return undefined;
    if (isIndivisible(field)) return field;
    if (kind === unionKind) return found.length === 1 ? found[0] : withChildren(field, found);
    if (kind.otherSign < 0 && !pruned[0]) return union(found);
    const isCutter = (index: number): boolean => kind.otherSign < 0 && index > 0;
    return withChildren(
      field,
      field.children.map((child, index) => (isCutter(index) ? child : (pruned[index] ?? child))),
    );
  }

  function visit(field: Field): Field | undefined {
    if (!known.has(field)) known.set(field, prune(field));
    return known.get(field);
  }

  return visit(whole);
}
