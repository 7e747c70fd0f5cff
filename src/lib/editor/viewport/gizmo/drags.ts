/** Turns the pointer's ray into the document that a drag of each handle has made so far. */
import { IDENTITY, mapDirection } from '$lib/core/affine';
import {
  add,
  cross,
  degrees,
  dot,
  length,
  normalize,
  scale,
  subtract,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import { roundTo } from '$lib/core/rounding';
import { formatNumber } from '$lib/core/words';
import type { GraphDocument } from '$lib/graph/document';
import { unitOf } from '$lib/graph/units';
import type { Ray } from '$lib/scene/camera';
import { fieldWithout, type Evaluation } from '../../parts/survey';
import { canCastInto } from '../building/cast';
import { onGrid } from '../building/frames';
import { fineStepAt, gridStepAt, spotOnRay, type Outlook } from '../building/spots';
import { alongLine, onPlane } from '../places';
import {
  boxSizeOf,
  faceCenter,
  facePulled,
  originOf,
  ownAxis,
  resized,
  shifted,
  turned,
  unit,
  type BoxFace,
  type Handle,
} from './motions';
import { cutsInFace, movedIds, onlyCuts, reachOf, sidesAround, snapToSides } from './snapping';
import { gizmoTarget, type GizmoTarget } from './target';

export type Tool = 'move' | 'rotate' | 'scale';

/** A handle as it is first pressed. */
export interface Grab {
  readonly evaluation: Evaluation;
  readonly outlook: Outlook;
  readonly target: GizmoTarget;
  readonly start: Ray;
  /** The length that a pixel covers at the pivot. */
  readonly pixel: number;
  readonly snapsToSurfaces: boolean;
}

export type Drag = (
  ray: Ray,
  snapsToGrid: boolean,
) => { document: GraphDocument; caption?: string };

/** The length of a handle. Pulling by that much doubles a size. */
export const REACH_PIXELS = 76;
const SNAP_PIXELS = 6;
const STEPS = { angle: { free: 1, snapped: 15 }, factor: { free: 0.01, snapped: 0.1 } };

/** The direction of a handle in the world. A lone node's sizes follow its own axes, and the rest its parent's. */
export function handleDirection({ movers }: GizmoTarget, tool: Tool, axis: number): Vector {
  const [mover] = movers;
  if (movers.length === 1 && tool === 'scale') return normalize(ownAxis(mover, axis));
  return normalize(mapDirection(movers.length === 1 ? mover.toWorld : IDENTITY, unit(axis)));
}

const describe = ({ evaluation }: Grab, amount: number): string =>
  `${formatNumber(amount)} ${unitOf(evaluation.scope.document)}`;

/** How far the pointer has pulled a point along a direction. `edges` are the places along it that snap to other parts. */
function pulling(
  grab: Grab,
  point: Vector,
  direction: Vector,
  edges: (axis: number) => number[],
): (ray: Ray, snapsToGrid: boolean) => number {
  const { start, pixel } = grab;
  const axis = direction.findIndex((part) => Math.abs(part) > 1 - 1e-9);
  const sides =
    grab.snapsToSurfaces && axis >= 0 ? sidesAround(grab.evaluation, grab.target)[axis] : [];
  const [from, sign] = [dot(point, direction), Math.sign(direction[axis])];
  return (ray, snapsToGrid) => {
    const pull = alongLine(ray, point, direction) - alongLine(start, point, direction);
    if (snapsToGrid) return roundTo(from + pull, gridStepAt(2 * pixel)) - from;
    const toSide =
      sides.length > 0
        ? snapToSides(sign * pull, edges(axis), sides, SNAP_PIXELS * pixel)
        : undefined;
    return toSide === undefined ? roundTo(from + pull, fineStepAt(pixel)) - from : sign * toSide;
  };
}

function moveAlong(grab: Grab, axis: number): Drag {
  const { target, pixel } = grab;
  const direction = handleDirection(target, 'move', axis);
  // The line runs through the gizmo, but it is the first node's position that is to come out round.
  const offset = dot(subtract(originOf(target.movers[0]), target.pivot), direction);
  const edges = (along: number): number[] =>
    target.box ? [target.box.min[along], target.box.max[along]] : [];
  const pullAt = pulling(grab, add(target.pivot, scale(direction, offset)), direction, edges);
  return (ray, snapsToGrid) => {
    const pull = pullAt(ray, snapsToGrid);
    return {
      document: shifted(target, scale(direction, pull), fineStepAt(pixel) / 10),
      caption: describe(grab, roundTo(pull, fineStepAt(pixel) / 10)),
    };
  };
}

function moveFreely({ target, start, pixel }: Grab): Drag {
  const [origin, at] = [
    originOf(target.movers[0]),
    (ray: Ray): Vector => onPlane(ray, target.pivot, start.direction),
  ];
  return (ray, snapsToGrid) => {
    const [to, step] = [
      add(origin, subtract(at(ray), at(start))),
      snapsToGrid ? gridStepAt(2 * pixel) : fineStepAt(pixel),
    ];
    return {
      document: shifted(
        target,
        vectorOf((axis) => roundTo(to[axis], step) - origin[axis]),
        fineStepAt(pixel) / 10,
      ),
    };
  };
}

/** The selection rests on whatever else the pointer is over. What cuts has its middle there. */
function slide(grab: Grab): Drag {
  const { evaluation, target, outlook } = grab;
  const free = moveFreely(grab);
  if (!grab.snapsToSurfaces || !target.box || !canCastInto(outlook.scene)) return free;
  const others = {
    ...outlook,
    scene: { ...outlook.scene, field: fieldWithout(evaluation, movedIds(target)) },
    standsOn: outlook.scene,
  };
  const sinks = onlyCuts(evaluation, target);
  return (ray, snapsToGrid) => {
    const spot = spotOnRay(others, ray, !snapsToGrid);
    if (spot.on === 'air') return free(ray, snapsToGrid);
    const lift = sinks ? 0 : reachOf(evaluation, target, scale(spot.normal, -1));
    const to = add(onGrid(spot), scale(spot.normal, lift));
    return { document: shifted(target, subtract(to, target.pivot), fineStepAt(spot.pixel) / 10) };
  };
}

function rotate({ target, start, pixel }: Grab, axis: number): Drag {
  const normal = handleDirection(target, 'rotate', axis);
  // A ring seen from its edge gives no usable point, so the pointer's way across it stands in for the angle.
  const isEdgeOn = Math.abs(dot(normal, start.direction)) < 0.15;
  const armAt = (ray: Ray): Vector =>
    subtract(onPlane(ray, target.pivot, isEdgeOn ? start.direction : normal), target.pivot);
  function angleAt(ray: Ray): number {
    const [from, to] = [armAt(start), armAt(ray)];
    if (isEdgeOn)
      return degrees(
        dot(subtract(to, from), normalize(cross(start.direction, normal))) / (REACH_PIXELS * pixel),
      );
    return degrees(Math.atan2(dot(cross(from, to), normal), dot(from, to)));
  }
  return (ray, snapsToGrid) => {
    const angle = roundTo(angleAt(ray), STEPS.angle[snapsToGrid ? 'snapped' : 'free']);
    return {
      document: turned(target, normal, angle, fineStepAt(pixel) / 10),
      caption: `${angle}°`,
    };
  };
}

function resize({ target, start, pixel }: Grab, handle: Handle): Drag {
  const across = cross(start.direction, [0, 1, 0]);
  const direction =
    handle !== 'center'
      ? handleDirection(target, 'scale', handle)
      : length(across) > 0.01
        ? normalize(across)
        : unit(0);
  return (ray, snapsToGrid) => {
    const pull =
      alongLine(ray, target.pivot, direction) - alongLine(start, target.pivot, direction);
    const step = STEPS.factor[snapsToGrid ? 'snapped' : 'free'];
    const factor = Math.max(roundTo(1 + pull / (REACH_PIXELS * pixel), step), step);
    return {
      document: resized(target, handle, factor, fineStepAt(pixel) / 10),
      caption: `× ${factor}`,
    };
  };
}

export function startDrag(grab: Grab, tool: Tool, handle: Handle): Drag {
  if (tool === 'scale') return resize(grab, handle);
  if (handle === 'center') return slide(grab);
  return tool === 'rotate' ? rotate(grab, handle) : moveAlong(grab, handle);
}

export function startFaceDrag(grab: Grab, face: BoxFace): Drag {
  const { target, pixel } = grab;
  const [center, axis] = [faceCenter(target, face), ownAxis(target.movers[0], face.axis)];
  const pullAt = pulling(grab, center, scale(normalize(axis), face.side), (along) => [
    center[along],
  ]);
  const precision = fineStepAt(pixel) / 10;
  const cuts = gizmoTarget(grab.evaluation, cutsInFace(grab.evaluation, target, face));
  return (ray, snapsToGrid) => {
    const pull = pullAt(ray, snapsToGrid);
    const size = Math.max(
      roundTo(boxSizeOf(target)![face.axis] * length(axis) + pull, precision),
      0,
    );
    const pulled = facePulled(target, face, pull, precision);
    const shift = scale(normalize(axis), face.side * pull);
    return {
      document:
        cuts && size > 0 ? shifted({ ...cuts, document: pulled }, shift, precision) : pulled,
      caption: describe(grab, size),
    };
  };
}
