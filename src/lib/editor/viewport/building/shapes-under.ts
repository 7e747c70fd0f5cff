/** The parts at a point of the scene, and within a rectangle of the picture. */
import { vectorOf, type Box, type Vector } from '$lib/core/geometry';
import { blockerBox, type Blocker } from '$lib/scene/blocker';
import { project } from '$lib/scene/camera';
import { descendantsOf, isHidden, treeOf, type Located, type Part } from '../../parts/part';
import { distanceTo, worldBoxOf, type Evaluation } from '../../parts/survey';
import type { Outlook } from './spots';

/** The shapes that are not hidden, each with its modifiers. */
const shapesOf = ({ scope }: Evaluation): Located[] =>
  descendantsOf(treeOf(scope.document)).filter(
    ({ part, ancestors }) => part.kind === 'single' && ![...ancestors, part].some(isHidden),
  );

/** Those whose surface passes within `tolerance` of a point, the nearest first. */
export const shapesAt = (evaluation: Evaluation, point: Vector, tolerance: number): Located[] =>
  shapesOf(evaluation)
    .map((located) => ({
      located,
      distance: Math.abs(distanceTo(evaluation, located.part.reference, point)),
    }))
    .filter(({ distance }) => distance < tolerance)
    .sort((a, b) => a.distance - b.distance)
    .map(({ located }) => located);

export const cuts = ({ part, ancestors }: Located): boolean =>
  [...ancestors, part].some(({ join }: Part) => join.operation !== 'add');

export interface Marquee {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** More than half, so that a floor is not taken along with what stands on it. */
function liesMostlyIn({ camera, size }: Outlook, box: Box | undefined, marquee: Marquee): boolean {
  if (!box) return false;
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) =>
    project(
      camera,
      size,
      vectorOf((axis) => ((corner >> axis) & 1 ? box.max : box.min)[axis]),
    ),
  );
  if (corners.some(([, , depth]) => depth <= 0)) return false;
  const shareAlong = (axis: number, from: number, to: number): number => {
    const places = corners.map((corner) => corner[axis]);
    const [low, high] = [Math.min(...places) - 0.5, Math.max(...places) + 0.5];
    return Math.max(Math.min(high, to) - Math.max(low, from), 0) / (high - low);
  };
  return (
    shareAlong(0, marquee.left, marquee.right) * shareAlong(1, marquee.top, marquee.bottom) > 0.5
  );
}

export function idsWithin(
  evaluation: Evaluation,
  outlook: Outlook,
  marquee: Marquee,
  planes: readonly { id: string; value: Blocker }[] = [],
): string[] {
  const shapes = shapesOf(evaluation).filter(({ part }) =>
    liesMostlyIn(outlook, worldBoxOf(evaluation, part.reference), marquee),
  );
  const blockers = planes.filter(({ value }) => liesMostlyIn(outlook, blockerBox(value), marquee));
  return [...new Set([...shapes.map(({ part }) => part.core.id), ...blockers.map(({ id }) => id)])];
}
