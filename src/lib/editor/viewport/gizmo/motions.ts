/** What moving, turning and resizing in the world do to the parameters of a gizmo's nodes. */
import { compose, invert, mapDirection, mapPoint, placement, type Affine } from '$lib/core/affine';
import {
  add,
  cross,
  dot,
  length,
  normalize,
  ORIGIN,
  radians,
  scale,
  subtract,
  vectorOf,
  type Vector,
} from '$lib/core/geometry';
import { anglesOf } from '$lib/core/rotation';
import { roundTo, roundVector } from '$lib/core/rounding';
import type { GraphDocument, GraphNode, Json } from '$lib/graph/document';
import { registry } from '$lib/graph/node-types';
import { constrain, isNumeric, type Numeric } from '$lib/graph/parameters';
import { pivotOf } from '../../parts/spaces';
import { editableValue, editableVector, setParameters } from '../../parts/values';
import type { GizmoTarget, Mover } from './target';

/** An axis, or the handle in the middle. */
export type Handle = 0 | 1 | 2 | 'center';

export const unit = (axis: number): Vector => vectorOf((each) => Number(each === axis));

const applied = (
  target: GizmoTarget,
  change: (mover: Mover) => Record<string, Json>,
): GraphDocument =>
  target.movers.reduce(
    (document, mover) => setParameters(document, mover.node.id, change(mover)),
    target.document,
  );

/** A step of the world, as a round step of a mover's own space. */
const stepIn = ({ toWorld }: Mover, step: number): number =>
  step / 10 ** Math.round(Math.log10(length(toWorld.rows[0])));

/** Coordinates that have not changed keep their digits. */
function movedTo(mover: Mover, to: Vector, precision: number): Vector {
  const [local, step] = [
    subtract(mapPoint(invert(mover.toWorld), to), pivotOf(mover.node)),
    stepIn(mover, precision),
  ];
  return vectorOf((axis) =>
    Math.abs(local[axis] - mover.position[axis]) < step / 2
      ? mover.position[axis]
      : roundTo(local[axis], step),
  );
}

export const originOf = ({ node, toWorld, position }: Mover): Vector =>
  mapPoint(toWorld, add(position, pivotOf(node)));

/** Each of these rounds what it changes to `precision`. */
export const shifted = (target: GizmoTarget, shift: Vector, precision: number): GraphDocument =>
  applied(target, (mover) => ({
    position: movedTo(mover, add(originOf(mover), shift), precision),
  }));

/** Rodrigues' formula. */
function turnAbout(axis: Vector, angle: number): Affine {
  const [sine, cosine] = [Math.sin(radians(angle)), Math.cos(radians(angle))];
  const row = (index: number): Vector =>
    add(
      add(scale(unit(index), cosine), scale(cross(unit(index), axis), sine)),
      scale(axis, axis[index] * (1 - cosine)),
    );
  return { rows: [row(0), row(1), row(2)], shift: ORIGIN };
}

export const canTurn = ({ movers }: GizmoTarget): boolean =>
  movers.length > 1 || editableValue(movers[0].node, 'rotation') !== undefined;

export function turned(
  target: GizmoTarget,
  axis: Vector,
  angle: number,
  precision: number,
): GraphDocument {
  const turn = turnAbout(axis, angle);
  return applied(target, (mover) => {
    const position = movedTo(
      mover,
      add(target.pivot, mapDirection(turn, subtract(originOf(mover), target.pivot))),
      precision,
    );
    if (editableValue(mover.node, 'rotation') === undefined)
      return { position } as Record<string, Json>;
    const [x, y, z] = mover.toWorld.rows;
    // In a mirrored space, a turn goes the other way round.
    const own = turnAbout(
      normalize(mapDirection(invert(mover.toWorld), axis)),
      angle * Math.sign(dot(x, cross(y, z))),
    );
    return {
      position,
      rotation: roundVector(anglesOf(compose(own, placement(ORIGIN, mover.rotation)).rows), 0.01),
    };
  });
}

interface Dimension {
  readonly name: string;
  readonly spec: Numeric;
  readonly value: number | Vector;
}

/** The sizes that a scale handle changes. */
export const sizesOf = (node: GraphNode, handle: Handle): Dimension[] =>
  Object.entries(registry.get(node.type)?.params ?? {}).flatMap(([name, spec]) => {
    const value = editableValue(node, name);
    const isChanged =
      isNumeric(spec) && spec.axes && (handle === 'center' || spec.axes.includes('xyz'[handle]));
    return isChanged && value !== undefined
      ? [{ name, spec, value: value as number | Vector }]
      : [];
  });

/** One of a mover's own axes, in the world, with the length that it has there. */
export const ownAxis = ({ toWorld, rotation }: Mover, axis: number): Vector =>
  mapDirection(compose(toWorld, placement(ORIGIN, rotation)), unit(axis));

/** About the pivot: along one of a lone mover's own axes, or evenly. */
export function resized(
  target: GizmoTarget,
  handle: Handle,
  factor: number,
  precision: number,
): GraphDocument {
  return applied(target, (mover) => {
    const arm = subtract(originOf(mover), target.pivot);
    const direction = handle === 'center' ? undefined : normalize(ownAxis(mover, handle));
    const growth = scale(direction ? scale(direction, dot(arm, direction)) : arm, factor - 1);
    const sizes = sizesOf(mover.node, handle).map(({ name, spec, value }): [string, Json] => {
      const grown = (size: number): number =>
        constrain(spec, Number((size * factor).toPrecision(3)));
      return [
        name,
        typeof value === 'number'
          ? grown(value)
          : vectorOf((axis) =>
              handle === 'center' || axis === handle ? grown(value[axis]) : value[axis],
            ),
      ];
    });
    return {
      ...Object.fromEntries(sizes),
      position: movedTo(mover, add(originOf(mover), growth), precision),
    };
  });
}

export interface BoxFace {
  readonly axis: 0 | 1 | 2;
  readonly side: 1 | -1;
}

/** The size of a lone box, or of any other shape that fills one. */
export function boxSizeOf({ movers }: GizmoTarget): Vector | undefined {
  const { node } = movers[0];
  const isBox = movers.length === 1 && registry.get(node.type)?.params.size?.kind === 'vector';
  return isBox ? editableVector(node, 'size') : undefined;
}

export const faceCenter = (target: GizmoTarget, { axis, side }: BoxFace): Vector =>
  add(target.pivot, scale(ownAxis(target.movers[0], axis), (side * boxSizeOf(target)![axis]) / 2));

/** Moves one face outward by a length of the world, and leaves the opposite face where it is. */
export function facePulled(
  target: GizmoTarget,
  { axis, side }: BoxFace,
  pull: number,
  precision: number,
): GraphDocument {
  const size = boxSizeOf(target)!;
  return applied(target, (mover) => {
    const [direction, step] = [ownAxis(mover, axis), stepIn(mover, precision)];
    const grown = Math.max(roundTo(size[axis] + pull / length(direction), step), 10 * step);
    const shift = scale(direction, (side * (grown - size[axis])) / 2);
    return {
      size: vectorOf((each) => (each === axis ? grown : size[each])),
      position: movedTo(mover, add(originOf(mover), shift), precision / 10),
    };
  });
}
