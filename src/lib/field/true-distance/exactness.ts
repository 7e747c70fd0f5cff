/**
 * How far from its surface a field is known to be a true distance, from its structure alone. A sharp union
 * is one outside, but inside it measures to faces that are buried. For an intersection it is the other way round.
 */
import { defineAttachment } from '$lib/core/attachments';
import { AXES, dot, isEmpty } from '$lib/core/geometry';
import { memoize } from '$lib/core/memoize';
import { boundsOf } from '../bounds';
import { valuesOf, type CombinerKind, type Field } from '../field';
import { kindOf } from '../kinds';
import { blendIn, MIX } from '../kinds/combine';
import { offsetKind } from '../kinds/offset';
import { shellKind } from '../kinds/shell';
import { extrusionKind, revolutionKind } from '../kinds/swept';
import { toChild, transformKind } from '../kinds/transform';

export interface Exactness {
  /** The depth to which it is true, and the height. Either may be zero or infinite. */
  readonly inside: number;
  readonly outside: number;
  /** For a convex solid that is true everywhere: how far it can shrink before it has an edge. */
  readonly rounding?: number;
}

export const EXACT: Exactness = { inside: Infinity, outside: Infinity };
export const INEXACT: Exactness = { inside: 0, outside: 0 };
const EXACT_OUTSIDE: Exactness = { inside: 0, outside: Infinity };

/** For a field whose maker knows more than its structure tells. */
export const EXACTNESS = defineAttachment<Exactness>('field/exactness');

const convex = (rounding: number): Exactness => ({ ...EXACT, rounding });

/** Of a closed outline, or of a path that is one straight line. */
function isConvexOutline(field: Field): boolean {
  const { edges, edgeCount, isClosed } = valuesOf(extrusionKind, field);
  const turns = Array.from({ length: edgeCount }, (_, edge) => {
    const [x, y, endX, endY] = edges.slice(4 * edge, 4 * edge + 4);
    const next = 4 * ((edge + 1) % edgeCount);
    return (endX - x) * (edges[next + 3] - endY) - (endY - y) * (edges[next + 2] - endX);
  });
  const isOneWay = turns.every((turn) => turn >= 0) || turns.every((turn) => turn <= 0);
  return edgeCount <= 1 || (isClosed === 1 && isOneWay);
}

function ofShape(field: Field): Exactness {
  const { radius, thickness, rounding = 0, margin } = field.values as Record<string, number>;
  switch (field.kind) {
    case 'sphere':
      return convex(radius);
    case 'plane':
      return convex(Infinity);
    case 'box':
    case 'cylinder':
    case 'prism':
    case 'cone':
    case 'ellipsoid':
      return convex(rounding);
    case 'torus':
      return thickness <= radius ? EXACT : EXACT_OUTSIDE;
    case 'octree':
      return EXACT;
    case extrusionKind.name:
      if (isConvexOutline(field)) return convex(Math.min(rounding, margin));
      return margin === 0 ? EXACT : EXACT_OUTSIDE;
    case revolutionKind.name:
      return margin === 0 || isConvexOutline(field) ? EXACT : EXACT_OUTSIDE;
    default:
      return INEXACT;
  }
}

function ofOffset(child: Exactness, amount: number): Exactness {
  const { inside, outside, rounding } = child;
  if (amount === 0) return child;
  if (rounding !== undefined && rounding + amount >= 0) return convex(rounding + amount);
  return amount > 0
    ? { inside: 0, outside: Math.max(outside - amount, 0) }
    : { inside: Math.max(inside + amount, 0), outside: 0 };
}

const inverseOf = ({ inside, outside }: Exactness): Exactness => ({
  inside: outside,
  outside: inside,
});

/** Whether the field's offsets by every amount in this range are true. */
export const isTrueOver = ({ inside, outside }: Exactness, low: number, high: number): boolean =>
  -low <= inside && high <= outside;

function ofShell(field: Field, child: Exactness): Exactness {
  const { middle, half } = valuesOf(shellKind, field);
  if (!isTrueOver(child, middle - half, middle + half)) return INEXACT;
  const [outer, inner] = [ofOffset(child, middle + half), ofOffset(child, middle - half)];
  return {
    inside: Math.min(outer.inside, inner.outside),
    outside: Math.min(outer.outside, inner.inside),
  };
}

function ofTransform(field: Field, { inside, outside, rounding }: Exactness): Exactness {
  const [{ rows }, { factor }] = [toChild(field), valuesOf(transformKind, field)];
  const isUniform = AXES.every((one) =>
    AXES.every(
      (other) => Math.abs(factor ** 2 * dot(rows[one], rows[other]) - Number(one === other)) < 1e-6,
    ),
  );
  if (!isUniform) return INEXACT;
  return {
    inside: inside * factor,
    outside: outside * factor,
    rounding: rounding && rounding * factor,
  };
}

/** Comparing more boxes than this with each other would slow a drag. */
const MOST_COMPARED = 2e5;

/** No two of them touch, by their boxes. */
function areApart(parts: readonly Field[]): boolean {
  const boxes = parts.map((part) => boundsOf(part)).filter((box) => !isEmpty(box));
  boxes.sort((a, b) => a.min[0] - b.min[0] || 0);
  let left = MOST_COMPARED;
  return boxes.every(({ min, max }, index) => {
    // Faces that meet may be parted by rounding alone.
    const gap = 1e-6 * (max[0] - min[0]);
    for (let at = index + 1; at < boxes.length && boxes[at].min[0] <= max[0] + gap; at++) {
      const meets = (axis: number): boolean =>
        boxes[at].min[axis] <= max[axis] + gap && boxes[at].max[axis] >= min[axis] - gap;
      if (left-- === 0 || (meets(1) && meets(2))) return false;
    }
    return true;
  });
}

function ofCombination(field: Field, { sign, otherSign }: CombinerKind): Exactness {
  const { width, style } = blendIn(field);
  if (field.children.length === 1) return exactnessOf(field.children[0]);
  if (width > 0 || style === MIX) return INEXACT;
  const parts = field.children.map((child, index) =>
    index > 0 && otherSign < 0 ? inverseOf(exactnessOf(child)) : exactnessOf(child),
  );
  const least = (side: 'inside' | 'outside'): number =>
    parts.reduce((reach, part) => Math.min(reach, part[side]), Infinity);
  if (sign < 0) return { inside: least('inside'), outside: 0 };
  const inside = least('inside');
  return { inside: inside > 0 && areApart(field.children) ? inside : 0, outside: least('outside') };
}

export const exactnessOf = memoize((field: Field): Exactness => {
  const [stated, kind] = [EXACTNESS.of(field), kindOf(field)];
  if (stated) return stated;
  if (kind.role === 'shape') return ofShape(field);
  if (kind.role === 'combiner') return ofCombination(field, kind);
  const child = exactnessOf(field.children[0]);
  if (!kind.point && !kind.distance) return child;
  if (kind === transformKind) return ofTransform(field, child);
  if (kind === offsetKind) return ofOffset(child, valuesOf(offsetKind, field).amount);
  return kind === shellKind ? ofShell(field, child) : INEXACT;
});

/** Parts that meet face to face leave a seam at which the field is zero, and a wall would follow it. */
export const isTrueForWall = (exactness: Exactness, depth: number, height: number): boolean =>
  exactness.inside > 0 && isTrueOver(exactness, -depth, height);
