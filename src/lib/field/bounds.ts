import { EMPTY_BOX, intersectBoxes, isEmpty, isFiniteBox, type Box } from '$lib/core/geometry';
import type { Field } from './field';
import { kindOf } from './kinds';
import { blendDepth, blendIn, MIX } from './kinds/combine';

/** Drawing asks for a few levels again and again, and an edit leaves most of a scene as it was. */
const MOST_KEPT = 4;
const kept = new WeakMap<Field, { level: number; isSafe: boolean; box: Box }[]>();

function measure(field: Field, level: number, isSafe: boolean): Box {
  // A small field is quicker to measure than to remember.
  if (field.shapeCount < 16) return measureAfresh(field, level, isSafe);
  const known = kept.get(field) ?? [];
  const found = known.find((each) => each.level === level && each.isSafe === isSafe);
  if (found) return found.box;
  const box = measureAfresh(field, level, isSafe);
  kept.set(field, [{ level, isSafe, box }, ...known].slice(0, MOST_KEPT));
  return box;
}

/** As `joinBoxes` over all of them, without a new box for each. */
function joinAll(boxes: readonly Box[]): Box {
  const min: [number, number, number] = [...EMPTY_BOX.min];
  const max: [number, number, number] = [...EMPTY_BOX.max];
  for (const box of boxes) {
    if (isEmpty(box)) continue;
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], box.min[axis]);
      max[axis] = Math.max(max[axis], box.max[axis]);
    }
  }
  return { min, max };
}

function measureAfresh(field: Field, level: number, isSafe: boolean): Box {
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
  return joinAll(finite.length > 0 ? finite : boxes);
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
