/** What a dragged selection snaps to: the sides of other parts, and the surface under the pointer. */
import { invert, mapPoint } from '$lib/core/affine';
import {
  AXES,
  boxCenter,
  boxSize,
  dot,
  length,
  longestSide,
  scale,
  subtract,
  type Vector,
} from '$lib/core/geometry';
import { samplerOf } from '$lib/field/sampler';
import { parseSource } from '$lib/graph/document';
import { withUpstream } from '$lib/graph/rewire';
import { descendantsOf, isHidden, locate, nodesOf, treeOf, type Part } from '../../parts/part';
import { fieldAt, spaceOf, worldBoxOf, type Evaluation } from '../../parts/survey';
import { editableVector } from '../../parts/values';
import { boxSizeOf, faceCenter, ownAxis, type BoxFace } from './motions';
import type { GizmoTarget } from './target';

/** With more parts than this, there is a side to snap to everywhere. */
const MOST_PARTS = 400;

export const movedIds = ({ movers }: GizmoTarget): string[] =>
  movers.map(({ reference }) => parseSource(reference).node);

/** For each axis of the world, where the other parts begin and end along it. */
export function sidesAround(evaluation: Evaluation, target: GizmoTarget): number[][] {
  const { document } = evaluation.scope;
  const moving = withUpstream(document, movedIds(target));
  const boxes = descendantsOf(treeOf(document))
    .filter(
      ({ part }) =>
        part.kind === 'single' &&
        !isHidden(part) &&
        !nodesOf(part).some(({ id }) => moving.has(id)),
    )
    .slice(0, MOST_PARTS)
    .flatMap(({ part }) => worldBoxOf(evaluation, part.reference) ?? []);
  return AXES.map((axis) => boxes.flatMap(({ min, max }) => [min[axis], max[axis]]));
}

/** The shift nearest to this one, within `tolerance`, that brings one of `own` to one of `sides`. */
export function snapToSides(
  shift: number,
  own: readonly number[],
  sides: readonly number[],
  tolerance: number,
): number | undefined {
  return own
    .flatMap((from) => sides.map((side) => side - from))
    .filter((each) => Math.abs(each - shift) < tolerance)
    .sort((a, b) => Math.abs(a - shift) - Math.abs(b - shift))
    .at(0);
}

/** How far the selection reaches from its pivot in a direction. */
export function reachOf(
  evaluation: Evaluation,
  { movers, pivot, box }: GizmoTarget,
  direction: Vector,
): number {
  if (!box) return 0;
  const half = scale(boxSize(box), 0.5);
  const ofBox =
    dot(subtract(boxCenter(box), pivot), direction) +
    AXES.reduce((sum: number, axis) => sum + half[axis] * Math.abs(direction[axis]), 0);
  // From far away, the distance to a shape is that to its nearest point, whichever that is.
  const far = 1e5 * longestSide(box);
  const reaches = movers.map(({ reference }) => {
    const [field, toWorld] = [fieldAt(evaluation, reference), spaceOf(evaluation, reference)];
    if (!field || !toWorld) return ofBox;
    const point = mapPoint(invert(toWorld), subtract(pivot, scale(direction, -far)));
    return far - samplerOf(field)(...point) * length(toWorld.rows[0]);
  });
  const reach = Math.max(...reaches);
  return reach > 0 ? Math.min(reach, ofBox) : ofBox;
}

export const onlyCuts = ({ scope }: Evaluation, target: GizmoTarget): boolean => {
  const parts = locate(scope.document, movedIds(target));
  return parts.length > 0 && parts.every(({ part }) => part.join.operation !== 'add');
};

/** The doors and windows of a box's face: the flat cuts beside it in its folder whose middle lies in that face. */
export function cutsInFace(evaluation: Evaluation, target: GizmoTarget, face: BoxFace): string[] {
  const [located] = locate(evaluation.scope.document, movedIds(target));
  const [mover, size, center] = [target.movers[0], boxSizeOf(target)!, faceCenter(target, face)];
  const axes = AXES.map((axis) => ownAxis(mover, axis));
  const liesInFace = ({ reference }: Part): boolean => {
    const box = worldBoxOf(evaluation, reference);
    if (!box) return false;
    const offsets = axes.map(
      (axis) => Math.abs(dot(subtract(boxCenter(box), center), axis)) / dot(axis, axis),
    );
    const outward = axes[face.axis];
    const depth =
      AXES.reduce((sum: number, axis) => sum + boxSize(box)[axis] * Math.abs(outward[axis]), 0) /
      dot(outward, outward);
    return (
      depth < size[face.axis] / 3 &&
      AXES.every((axis) => offsets[axis] < (axis === face.axis ? depth : size[axis]) / 2)
    );
  };
  return (located?.ancestors.at(-1)!.children ?? [])
    .filter(
      (part) =>
        part !== located.part && part.join.operation === 'subtract' && part.modifiers.length === 0,
    )
    .filter((part) => editableVector(part.core, 'position') && liesInFace(part))
    .map(({ core }) => core.id);
}
