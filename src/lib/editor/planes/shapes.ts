/** The values of a new blocking plane: as a door, or as a cut through what stands there. */
import {
  add,
  boxCenter,
  boxSize,
  degrees,
  dot,
  longestSide,
  mix,
  norm,
  scale,
  subtract,
  vectorOf,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import type { Rectangle } from '$lib/scene/blocker';
import { roundedFor } from '../viewport/places';
import type { PlaneSpan } from './plane-use';

export interface PlaneValues extends Rectangle {
  readonly geometry?: true;
  readonly depth?: number;
  readonly light?: false;
}

/** What stands in the scene. */
export interface Obstacles {
  /** Around its fields, which alone can be cut. */
  readonly box?: Box;
  isBlocked(from: Vector, to: Vector): boolean;
}

/** In metres. */
const PERSON = { waist: 0.9, head: 1.7, lowDoor: 1.8, door: 2, armLength: 0.7 };

/** A cut reaches this share of the scene's size beyond it, so that no skin is left. */
const OVERSHOOT = 0.05;

export const widthBetween = (from: Vector, to: Vector): number =>
  norm(to[0] - from[0], to[2] - from[2]);

/** The level direction at right angles to the line, on the side that is seen along `view`. */
function facing(from: Vector, to: Vector, view: Vector): Vector {
  const normal = scale([from[2] - to[2], 0, to[0] - from[0]], 1 / widthBetween(from, to));
  return dot(normal, view) > 0 ? scale(normal, -1) : normal;
}

const turnTo = ([x, , z]: Vector): Vector => [0, roundedFor(10, degrees(Math.atan2(x, z))), 0];

export function upright(
  from: Vector,
  to: Vector,
  { bottom, top }: PlaneSpan,
  view: Vector,
): Rectangle {
  const width = widthBetween(from, to);
  const round = (value: number): number => roundedFor(Math.min(width, top - bottom), value);
  const middle = [mix(from[0], to[0], 0.5), mix(bottom, top, 0.5), mix(from[2], to[2], 0.5)];
  return {
    width: round(width),
    height: round(top - bottom),
    position: vectorOf((axis) => round(middle[axis])),
    rotation: turnTo(facing(from, to, view)),
  };
}

const pointBetween = (from: Vector, to: Vector, share: number, lift: number): Vector =>
  vectorOf((axis) => mix(from[axis], to[axis], share) + (axis === 1 ? lift : 0));

/** For a person, where nothing says who is to be stopped. `meter` is a metre in the project's unit. */
export function doorSpan(from: Vector, to: Vector, obstacles: Obstacles, meter: number): PlaneSpan {
  const [head, lintel] = [PERSON.head, PERSON.door].map((lift) =>
    pointBetween(from, to, 0.5, lift * meter),
  );
  const height = obstacles.isBlocked(head, lintel) ? PERSON.lowDoor : PERSON.door;
  return { bottom: Math.min(from[1], to[1]), top: Math.max(from[1], to[1]) + height * meter };
}

/** The line runs through the open air from one wall to another, so a plane on it has nothing to cut. */
export function spansOpening(
  from: Vector,
  to: Vector,
  obstacles: Obstacles,
  meter: number,
): boolean {
  const at = (share: number): Vector => pointBetween(from, to, share, PERSON.waist * meter);
  const beyond = (PERSON.armLength * meter) / widthBetween(from, to);
  return (
    !obstacles.isBlocked(at(0.4), at(0.6)) &&
    obstacles.isBlocked(at(0.5), at(-beyond)) &&
    obstacles.isBlocked(at(0.5), at(1 + beyond))
  );
}

/** Light would never reach a cut face if the plane that lies on it stopped light. */
const CUTS = { geometry: true, light: false } as const;

/** Up from the line to above the scene. It takes away the side that is seen, but no further than it is wide. */
export function cutAlong(from: Vector, to: Vector, box: Box, view: Vector): PlaneValues {
  const [margin, floor] = [OVERSHOOT * longestSide(box), Math.min(from[1], to[1])];
  const span = {
    bottom: floor < box.min[1] + margin / 100 ? floor - margin : floor,
    top: Math.max(box.max[1], floor) + margin,
  };
  const rectangle = upright(from, to, span, view);
  const normal = facing(from, to, view);
  const corner = vectorOf((axis) => (normal[axis] > 0 ? box.max : box.min)[axis]);
  const reach = Math.max(dot(subtract(corner, from), normal), 0) + margin;
  return { ...rectangle, ...CUTS, depth: roundedFor(reach, Math.min(reach, rectangle.width)) };
}

/** Through the middle of the box, square to it. It takes away the half that is seen. */
export function cutInHalf(box: Box, view: Vector): PlaneValues {
  const [size, middle, margin] = [boxSize(box), boxCenter(box), OVERSHOOT * longestSide(box)];
  const along = Math.abs(view[0]) > Math.abs(view[2]) ? 2 : 0;
  // Far enough whichever way it is turned later.
  const depth = Math.hypot(size[0], size[2]) / 2 + margin;
  const half = vectorOf((axis) => (axis === along ? depth : 0));
  const span = { bottom: box.min[1] - margin, top: box.max[1] + margin };
  return {
    ...upright(subtract(middle, half), add(middle, half), span, view),
    ...CUTS,
    depth: roundedFor(depth, depth),
  };
}
