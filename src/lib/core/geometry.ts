/** Points and boxes, for code outside hot loops. */

export type Vector = readonly [number, number, number];

export interface Box {
  readonly min: Vector;
  readonly max: Vector;
}

export const AXES = [0, 1, 2] as const;
export const ORIGIN: Vector = [0, 0, 0];

export const vectorOf = (component: (axis: 0 | 1 | 2) => number): Vector => [
  component(0),
  component(1),
  component(2),
];
export const vectorAt = (values: ArrayLike<number>, start: number): Vector => [
  values[start],
  values[start + 1],
  values[start + 2],
];
export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vector, by: number): Vector => [a[0] * by, a[1] * by, a[2] * by];
export const multiply = (a: Vector, b: Vector): Vector => [a[0] * b[0], a[1] * b[1], a[2] * b[2]];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
/** Several times faster than Math.hypot, which guards against an overflow that scenes never reach. */
export const norm = (x: number, y: number, z = 0): number => Math.sqrt(x * x + y * y + z * z);
export const length = (a: Vector): number => norm(a[0], a[1], a[2]);
export const normalize = (a: Vector): Vector => scale(a, 1 / (length(a) || 1));

/** Two unit vectors at right angles, whose cross product is this one. */
export function tangentsOf(normal: Vector): [Vector, Vector] {
  const first = normalize(cross(Math.abs(normal[0]) > 0.9 ? [0, 1, 0] : [1, 0, 0], normal));
  return [first, cross(normal, first)];
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);
export const mix = (a: number, b: number, share: number): number => a + (b - a) * share;
export const radians = (angle: number): number => (angle * Math.PI) / 180;

export const degrees = (angle: number): number => (angle * 180) / Math.PI;

export const EMPTY_BOX: Box = { min: vectorOf(() => Infinity), max: vectorOf(() => -Infinity) };
export const ENDLESS_BOX: Box = { min: EMPTY_BOX.max, max: EMPTY_BOX.min };

export const isEmpty = (box: Box): boolean => AXES.some((axis) => box.min[axis] > box.max[axis]);
export const isFiniteBox = (box: Box): boolean =>
  !isEmpty(box) && AXES.every((axis) => Number.isFinite(box.max[axis] - box.min[axis]));
export const boxSize = (box: Box): Vector => subtract(box.max, box.min);
export const boxCenter = (box: Box): Vector => scale(add(box.min, box.max), 0.5);
export const longestSide = (box: Box): number => Math.max(...boxSize(box));
export const centeredBox = (half: Vector): Box => ({ min: scale(half, -1), max: half });

export const growBox = (box: Box, margin: number): Box => ({
  min: vectorOf((axis) => box.min[axis] - margin),
  max: vectorOf((axis) => box.max[axis] + margin),
});

export function joinBoxes(a: Box, b: Box): Box {
  if (isEmpty(a)) return b;
  if (isEmpty(b)) return a;
  return {
    min: vectorOf((axis) => Math.min(a.min[axis], b.min[axis])),
    max: vectorOf((axis) => Math.max(a.max[axis], b.max[axis])),
  };
}

/** The points have their x, y and z in turn. */
export function pointBounds(points: Float64Array): Box {
  const min = new Float64Array(3).fill(Infinity);
  const max = new Float64Array(3).fill(-Infinity);
  for (let at = 0; at < points.length; at++) {
    min[at % 3] = Math.min(min[at % 3], points[at]);
    max[at % 3] = Math.max(max[at % 3], points[at]);
  }
  return { min: vectorAt(min, 0), max: vectorAt(max, 0) };
}

export const intersectBoxes = (a: Box, b: Box): Box => ({
  min: vectorOf((axis) => Math.max(a.min[axis], b.min[axis])),
  max: vectorOf((axis) => Math.min(a.max[axis], b.max[axis])),
});

/** Whether a segment touches the box that is centred on the origin and has these half sizes. */
export function segmentMeetsBox(from: Vector, to: Vector, half: Vector): boolean {
  let [enter, leave] = [0, 1];
  for (const axis of AXES) {
    const way = to[axis] - from[axis] || 1e-300;
    const [a, b] = [(-half[axis] - from[axis]) / way, (half[axis] - from[axis]) / way];
    [enter, leave] = [Math.max(enter, Math.min(a, b)), Math.min(leave, Math.max(a, b))];
  }
  return enter <= leave;
}
