import { EMPTY_BOX, intersectBoxes, isFiniteBox, joinBoxes, type Box } from '$lib/core/geometry';
import type { Field } from './field';
import { kindOf } from './kinds';
import { blendDepth, blendIn, MIX } from './kinds/combine';

function measure(field: Field, level: number, isSafe: boolean): Box {
  const kind = kindOf(field);
  const [first] = field.children;
  if (kind.role === 'shape') return kind.bounds(field.values, level, field);
  if (kind.role === 'modifier')
    return kind.bounds(field.values, level, (inner) => measure(first, inner, isSafe));
  if (kind.otherSign < 0) return measure(first, level, isSafe);
  if (kind.sign < 0)
    return field.children.map((child) => measure(child, level, isSafe)).reduce(intersectBoxes);
  const reach = isSafe && blendIn(field).style !== MIX ? level + blendDepth(field) : level;
  const boxes = field.children.map((child) => measure(child, reach, isSafe));
  const finite = isSafe ? [] : boxes.filter(isFiniteBox);
  return (finite.length > 0 ? finite : boxes).reduce(joinBoxes, EMPTY_BOX);
}

/** A box round every point where the field is at most `level`. It may be infinite. */
export const boundsOf = (field: Field, level = 0): Box => measure(field, level, true);

/** The field's apparent size, without the margin for blends and without infinite planes. */
export function extentOf(field: Field): Box {
  const box = measure(field, 0, false);
  return isFiniteBox(box) ? box : EMPTY_BOX;
}

const DEFAULT_FRAME: Box = { min: [-1, 0, -1], max: [1, 1, 1] };

/** The box itself, or one to frame in its place if it is endless or has no size. */
export const framedBox = (box: Box): Box =>
  isFiniteBox(box) && box.max.some((high, axis) => high > box.min[axis]) ? box : DEFAULT_FRAME;
