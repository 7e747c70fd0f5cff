/** Guides that show what a click would make. */
import { mapPoint, placement } from '$lib/core/affine';
import { add, AXES, multiply, scale, vectorOf, type Vector } from '$lib/core/geometry';
import { gridStepAbove, roundTo } from '$lib/core/rounding';
import { guideColor, GuideWriter, type Guides } from '$lib/scene/guides';
import { token } from '../../canvas/theme';

/** A box round a shape. */
export interface Block {
  readonly position: Vector;
  readonly rotation: Vector;
  readonly size: Vector;
}

/** Lines within the cube from −1 to 1. */
export type Sketch = readonly (readonly Vector[])[];

const RING_POINTS = 32;

const ring = (at: (cosine: number, sine: number) => Vector): Vector[] =>
  Array.from({ length: RING_POINTS + 1 }, (_, step) => {
    const angle = (2 * Math.PI * step) / RING_POINTS;
    return at(Math.cos(angle), Math.sin(angle));
  });

const levelRing = (y: number, radius = 1): Vector[] => ring((x, z) => [radius * x, y, radius * z]);

const sides = (topRadius: number): Sketch =>
  [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].map(([x, z]) => [
    [x, -1, z],
    [topRadius * x, 1, topRadius * z],
  ]);

const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
];
const WEDGE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, -1],
];

const extruded = (outline: readonly number[][]): Sketch => [
  ...[-1, 1].map((z) => outline.map(([x, y]): Vector => [x, y, z])),
  ...outline.slice(1).map(([x, y]): Vector[] => [
    [x, y, -1],
    [x, y, 1],
  ]),
];

export const SKETCHES = {
  box: extruded(SQUARE),
  wedge: extruded(WEDGE),
  ball: AXES.map((axis) => ring((a, b) => vectorOf((each) => [0, a, b][(each - axis + 3) % 3]))),
  rod: [levelRing(-1), levelRing(1), ...sides(1)],
  spike: [levelRing(-1), ...sides(0)],
  ring: [levelRing(0), levelRing(0, 0.54), levelRing(1, 0.77), levelRing(-1, 0.77)],
} satisfies Record<string, Sketch>;

export function sketchOf(
  sketch: Sketch,
  { position, rotation, size }: Block,
  cuts = false,
): Guides {
  const [writer, toWorld] = [new GuideWriter(), placement(position, rotation)];
  const color = guideColor(token(cuts ? 'error' : 'accent'));
  for (const line of sketch) {
    const points = line.map((point) => mapPoint(toWorld, multiply(point, scale(size, 0.5))));
    for (let index = 1; index < points.length; index++)
      writer.stroke(points[index - 1], points[index], color, 2);
  }
  return writer.finish(0.4);
}

export const raised = (point: Vector, normal: Vector, height: number): Vector =>
  add(point, scale(normal, height));

const GRID_LINES = 10;

/** A floor to aim at while there is no scene, whose own ground is small. */
export function floorSketch([x, , z]: Vector, distance: number): Guides {
  const [writer, step] = [new GuideWriter(), gridStepAbove(distance / 40)];
  const at = (across: number, along: number): Vector => [
    roundTo(x, step) + across * step,
    0,
    roundTo(z, step) + along * step,
  ];
  const color = guideColor(token('text-faint'), 0.25);
  for (let line = -GRID_LINES; line <= GRID_LINES; line++) {
    writer.line(at(line, -GRID_LINES), at(line, GRID_LINES), color);
    writer.line(at(-GRID_LINES, line), at(GRID_LINES, line), color);
  }
  return writer.finish(1);
}
