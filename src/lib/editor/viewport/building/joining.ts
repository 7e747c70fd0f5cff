/** Switches the selection between adding, subtracting and intersecting, and mirrors it. */
import { invert, mapPoint } from '$lib/core/affine';
import { boxCenter, longestSide, normalize, scale } from '$lib/core/geometry';
import { roundTo } from '$lib/core/rounding';
import { gradientAt, samplerOf } from '$lib/field/sampler';
import type { GraphDocument, GraphNode } from '$lib/graph/document';
import { modify } from '../../parts/add';
import { parentOf, setJoin, type JoinChange } from '../../parts/arrange';
import { locate, type Located, type Part } from '../../parts/part';
import { removeModifiers } from '../../parts/remove';
import { distanceTo, fieldWithout, spaceOf, worldBoxOf, type Evaluation } from '../../parts/survey';
import { shifted } from '../gizmo/motions';
import { movedIds, reachOf } from '../gizmo/snapping';
import { gizmoTarget } from '../gizmo/target';
import { objectNear } from './put';
import { fineStepAt } from './spots';

const MIRROR_TYPE = 'sdf/mirror';
/** Of its size. A gap or an overlap below this is a touch. */
const TOUCH = 0.02;

/** A shape that only rests on the others would cut nothing, so it sinks halfway into them. */
function sunk(evaluation: Evaluation, id: string): GraphDocument | undefined {
  const target = gizmoTarget(evaluation, [id]);
  const others = target?.box && fieldWithout(evaluation, movedIds(target));
  if (!others) return undefined;
  const [sample, size] = [samplerOf(others), longestSide(target.box!)];
  const [distance, inward] = [
    sample(...target.pivot),
    scale(normalize(gradientAt(sample, target.pivot, size / 1000)), -1),
  ];
  const isResting = Math.abs(distance - reachOf(evaluation, target, inward)) < TOUCH * size;
  return isResting ? shifted(target, scale(inward, distance), fineStepAt(size / 200)) : undefined;
}

export function joined(
  evaluation: Evaluation,
  ids: readonly string[],
  change: JoinChange,
): GraphDocument {
  const { document } = evaluation.scope;
  const located = locate(document, ids);
  if (located.length === 0) return document;
  const [{ part }] = located;
  const startsCutting =
    located.length === 1 && part.join.operation === 'add' && (change.operation ?? 'add') !== 'add';
  const box = worldBoxOf(evaluation, part.reference);
  const object = box && objectNear(evaluation, boxCenter(box), part.reference);
  return setJoin(
    (startsCutting && sunk(evaluation, part.core.id)) || document,
    ids,
    change,
    object,
  );
}

export const mirrorOf = ({ modifiers }: Part): GraphNode | undefined =>
  modifiers.findLast(({ type }) => type === MIRROR_TYPE);

/** Across the middle of the part that it stands on, or else across the origin. */
function mirrorCenter(evaluation: Evaluation, located: Located): number {
  const { part } = located;
  const box = worldBoxOf(evaluation, part.reference);
  const toWorld = spaceOf(evaluation, part.reference);
  if (!box || !toWorld) return 0;
  const [host] = parentOf(located)
    .children.flatMap((other) => {
      const around =
        other !== part && other.join.operation === 'add'
          ? worldBoxOf(evaluation, other.reference)
          : undefined;
      const distance = Math.max(distanceTo(evaluation, other.reference, boxCenter(box)), 0);
      return around && longestSide(around) > longestSide(box) / 2 ? [{ around, distance }] : [];
    })
    .sort((a, b) => a.distance - b.distance);
  return host
    ? roundTo(
        mapPoint(invert(toWorld), boxCenter(host.around))[0],
        fineStepAt(longestSide(host.around) / 1000),
      )
    : 0;
}

/** Gives each part a Mirror or, if all have one, takes those away. */
export function mirrorToggled(evaluation: Evaluation, ids: readonly string[]): GraphDocument {
  const start = evaluation.scope.document;
  const fields = locate(start, ids).filter(({ part }) => part.type === 'field');
  const plain = fields.filter(({ part }) => !mirrorOf(part));
  if (plain.length === 0)
    return fields.reduce(
      (document, { part }) => removeModifiers(document, [mirrorOf(part)!]),
      start,
    );
  return plain.reduce((document, located) => {
    const center = mirrorCenter(evaluation, located);
    return modify(document, located.part.reference, {
      type: MIRROR_TYPE,
      params: center === 0 ? {} : { center },
    })[0];
  }, start);
}
