/**
 * Rewrites a field so that pruning can reach every shape: operators on one field are pushed down
 * through the combinations, until only combinations stand above the leaves.
 */
import { compose } from '$lib/core/affine';
import { haveSameItems } from '$lib/core/arrays';
import { isFiniteBox } from '$lib/core/geometry';
import { boundsOf } from '../bounds';
import { createField, valuesOf, type CombinerKind, type Field, type ModifierKind } from '../field';
import { kindOf } from '../kinds';
import { blendIn, MIX, type BlendValues } from '../kinds/combine';
import { paintKind } from '../kinds/paint';

import { lipschitzBoundOver } from '../steep-regions';
import { toChild, transformBy, transformKind } from '../kinds/transform';

/** The blended minimum of its parts, each of which counts as it is or negated. */
export interface Combination {
  readonly parts: readonly Term[];
  readonly values: BlendValues;
}

export interface Term {
  readonly isNegated: boolean;
  readonly content: Combination | Field;
}

export const isCombination = (content: Combination | Field): content is Combination =>
  'parts' in content;

/** What a field inherits from its ancestors. The operators run from the nearest outward. */
interface Ancestry {
  readonly operators?: {
    readonly operator: Field;
    readonly outer: Ancestry['operators'];
    readonly isNegated: boolean;
  };
  /** The outermost paint, which overrides any other. */
  readonly paint?: Field;
  /** A paint under a tint keeps its place among the operators. */
  readonly isTinted?: boolean;
  readonly origins: readonly string[];
  /** How much the transforms above scale distances. */
  readonly factor: number;
  /** Whether the field counts negated at the root. */
  readonly isNegated: boolean;
}

const factorOf = (field: Field): number => valuesOf(transformKind, field).factor;

function applyTransform(operator: Field, child: Field): Field {
  const [map, factor] = [toChild(operator), factorOf(operator)];
  if (child.kind === transformKind.name) {
    return transformBy(child.children[0], compose(toChild(child), map), factor * factorOf(child));
  }
  return transformBy(child, map, factor);
}

function leafOf(shape: Field, ancestry: Ancestry): Field {
  let leaf = shape;
  for (let link = ancestry.operators; link; link = link.outer) {
    const { operator } = link;
    const kind = kindOf(operator) as ModifierKind;
    if (kind === transformKind) {
      leaf = applyTransform(operator, leaf);
      continue;
    }
    // An offset added to a difference is subtracted from the part that is cut away.
    const values = { ...operator.values };
    if (link.isNegated !== ancestry.isNegated)
      for (const name of kind.adds ?? []) values[name] = -(values[name] as number);
    leaf = createField(kind, values, operator.children.with(0, leaf), {
      lipschitzBound: lipschitzBoundOver(operator, leaf),
    });
  }
  return {
    ...(ancestry.paint
      ? createField(paintKind, valuesOf(paintKind, ancestry.paint), [leaf])
      : leaf),
    origins: ancestry.origins,
  };
}

/** Most of a scene outlasts an edit. Under an operator, which holds the edited tree, nothing does. */
const lastTerms = new WeakMap<Field, { readonly ancestry: Ancestry; readonly term: Term }>();

function partOf(field: Field, ancestry: Ancestry): Term {
  if (ancestry.operators || ancestry.paint) return descend(field, ancestry);
  const last = lastTerms.get(field);
  const isCurrent =
    last?.ancestry.isNegated === ancestry.isNegated &&
    haveSameItems(last.ancestry.origins, ancestry.origins);
  if (isCurrent) return last.term;
  const term = descend(field, ancestry);
  lastTerms.set(field, { ancestry, term });
  return term;
}

function groupOf(field: Field, kind: CombinerKind, ancestry: Ancestry): Term {
  const { width, style, showsMaterial } = blendIn(field);
  const parts = field.children.map((child, index) => {
    const isSubtracted = index > 0 && kind.otherSign < 0;
    const { isNegated, content } = partOf(
      child,
      isSubtracted ? { ...ancestry, isNegated: !ancestry.isNegated } : ancestry,
    );
    return { content, isNegated: (isNegated !== isSubtracted) !== kind.sign < 0 };
  });
  const values = { width: style === MIX ? width : width * ancestry.factor, style, showsMaterial };
  // The shader pushes a value for each group that is not first, so the deeper child goes first to
  // keep its stack short.
  const isSymmetric = parts.length === 2 && style !== MIX && showsMaterial === 1;
  if (isSymmetric && field.children[1].depth > field.children[0].depth) parts.reverse();
  return { isNegated: kind.sign < 0, content: { parts, values } };
}

function descend(field: Field, outer: Ancestry): Term {
  const ancestry = field.origins
    ? { ...outer, origins: [...field.origins, ...outer.origins] }
    : outer;
  const kind = kindOf(field);
  // A morph depends on both sides everywhere, so one with an infinite side cannot be split.
  const isWhole =
    kind.role === 'combiner' && blendIn(field).style === MIX && !isFiniteBox(boundsOf(field));
  if (kind.role === 'shape' || isWhole)
    return { isNegated: false, content: leafOf(field, ancestry) };
  if (kind.role === 'combiner') return groupOf(field, kind, ancestry);
  const [child] = field.children;
  if (kind === paintKind && !ancestry.isTinted)
    return descend(child, ancestry.paint ? ancestry : { ...ancestry, paint: field });
  if (kind.expand && (child.shapeCount > 1 || child.hasCopies))
    return descend(kind.expand(field.values, field), ancestry);
  return descend(child, {
    ...ancestry,
    operators: { operator: field, outer: ancestry.operators, isNegated: ancestry.isNegated },
    isTinted: ancestry.isTinted || kind.tint !== undefined,
    factor: ancestry.factor * (kind === transformKind ? factorOf(field) : 1),
  });
}

export const flatten = (field: Field): Term =>
  descend(field, { origins: [], factor: 1, isNegated: false });
