/** What an agent needs to know of the geometry around it, from a field or a mesh alike. */
import {
  add,
  clamp,
  EMPTY_BOX,
  joinBoxes,
  mix,
  growBox,
  isFiniteBox,
  length,
  scale,
  subtract,
  vectorOf,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import { boundsOf, extentOf } from '$lib/field/bounds';
import type { Field } from '$lib/field/field';
import { pruneForSampling } from '$lib/field/prune/sampling';
import { gradientAt } from '$lib/field/sampler';
import { buildMeshBvh, Rays } from '$lib/mesh/bvh/rays';
import { distanceToBvh } from '$lib/mesh/distance';
import { areaNormal, meshBounds, triangleCount, type Mesh } from '$lib/mesh/mesh';
import { clearanceInField, isClear, type Clearance } from '../clearance';

/** Vertical lines at whole multiples of `cell`, so that they stay put when the geometry moves. */
export interface Columns {
  readonly cell: number;
  readonly firstX: number;
  readonly firstZ: number;
  readonly width: number;
  readonly depth: number;
}

/** A point of a surface that faces up, with its rise over a unit of X and of Z. */
export interface GroundPoint {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly gradeX: number;
  readonly gradeZ: number;
}

/** A field is searched in steps of a share of `grain`, so a far thinner floor may be missed. */
export interface Solid {
  readonly box: Box;
  /** Correct at least up to the `reach` that the solid was made with. */
  readonly room: Clearance;
  /** Every surface that faces up, where a column meets it, in any order. */
  forEachFloor(
    columns: Columns,
    grain: number,
    visit: (column: number, spot: GroundPoint) => void,
    report: (share: number) => void,
  ): void;
  /** The first surface that faces up, at most `depth` under the point. */
  floorBelow(point: Vector, depth: number, grain: number): GroundPoint | undefined;
  /** Whether a segment meets anything. It may count what is within `margin` of it. */
  isBlocked(from: Vector, to: Vector, margin: number): boolean;
}

function spotOf(x: number, y: number, z: number, normal: ArrayLike<number>): GroundPoint {
  const upward = Math.max(Math.abs(normal[1]), 1e-30) * (normal[1] < 0 ? -1 : 1);
  return { x, y, z, gradeX: -normal[0] / upward, gradeZ: -normal[2] / upward };
}

const DOWN: Vector = [0, -1, 0];
const UNIT_BOX: Box = { min: [-1, 0, -1], max: [1, 1, 1] };

/** A height just inside the surface, by false position, with a bisection now and then so that it cannot stall. */
function surfaceBetween(
  valueAt: (y: number) => number,
  top: number,
  topValue: number,
  bottom: number,
  bottomValue: number,
  tolerance: number,
): number {
  let [above, inAir, below, inside] = [top, topValue, bottom, bottomValue];
  for (let round = 1; round < 64 && above - below > tolerance; round++) {
    const guess = mix(below, above, round % 3 === 0 ? 0.5 : inside / (inside - inAir));
    const y = clamp(guess, below + tolerance / 2, above - tolerance / 2);
    const value = valueAt(y);
    if (value > 0) [above, inAir] = [y, value];
    else [below, inside] = [y, value];
  }
  return below;
}

/** Where a field goes on without end, as a floor plane does, it counts only within `margin` of the rest and of `others`. */
export function solidOfField(
  field: Field,
  reach: number,
  margin: number,
  others = EMPTY_BOX,
): Solid {
  const extent = joinBoxes(isFiniteBox(extentOf(field)) ? extentOf(field) : UNIT_BOX, others);
  const bounds = boundsOf(field);
  const orElse = (value: number, other: number): number => (Number.isFinite(value) ? value : other);
  const box: Box = {
    min: vectorOf((axis) => orElse(bounds.min[axis], extent.min[axis] - margin)),
    max: vectorOf((axis) => orElse(bounds.max[axis], extent.max[axis] + margin)),
  };
  const { sample } = pruneForSampling(field, growBox(box, reach), reach, 32 ** 3);

  const room = clearanceInField(sample, field.lipschitzBound);

  function floorBelow(point: Vector, depth: number, grain: number): GroundPoint | undefined {
    // Modelled faces often lie at round numbers, and a line exactly in one would be neither
    // inside nor outside.
    const [x, z, bottom] = [point[0] + 1e-3 * grain, point[2] + 1.3e-3 * grain, point[1] - depth];
    for (let y = point[1], value = sample(x, y, z); y > bottom;) {
      const advance = Math.max(Math.abs(value) / field.lipschitzBound + 1e-3 * grain, grain / 6);
      const above = y;
      const valueAbove = value;
      y = Math.max(y - advance, bottom);
      value = sample(x, y, z);
      if (valueAbove <= 0 || value > 0) continue;
      const below = surfaceBetween(
        (height) => sample(x, height, z),
        above,
        valueAbove,
        y,
        value,
        2e-5 * grain,
      );
      // A cut flush with a face leaves a sheet of zeros in the air, with nothing under it.
      if (sample(x, below - 1e-3 * grain, z) >= 1e-5 * grain) continue;
      const normal = gradientAt(sample, [x, below + 1e-4 * grain, z], 1e-4 * grain);
      return spotOf(point[0], below, point[2], normal);
    }
    return undefined;
  }

  return {
    box,
    room,
    floorBelow,
    isBlocked: (from, to, margin) => !isClear(room, from, to, margin),
    forEachFloor({ cell, firstX, firstZ, width, depth }, grain, visit, report) {
      for (let row = 0; row < depth; row++) {
        report(row / depth);
        for (let across = 0; across < width; across++) {
          const [x, z] = [(firstX + across) * cell, (firstZ + row) * cell];
          for (let y = box.max[1] + cell; ;) {
            const spot = floorBelow([x, y, z], y - box.min[1] + cell, grain);
            if (!spot) break;
            visit(row * width + across, spot);
            y = spot.y;
          }
        }
      }
    },
  };
}

function forEachColumnUnder(
  [a, b, c]: readonly Vector[],
  { cell, firstX, firstZ, width }: Columns,
  visit: (column: number, x: number, y: number, z: number) => void,
): void {
  const area = (b[0] - a[0]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[0] - a[0]);
  const [[left, right], [near, far]] = [0, 2].map((axis) => [
    Math.ceil(Math.min(a[axis], b[axis], c[axis]) / cell - 1e-6),
    Math.floor(Math.max(a[axis], b[axis], c[axis]) / cell + 1e-6),
  ]);
  for (let row = near; row <= far; row++) {
    for (let across = left; across <= right; across++) {
      const [x, z] = [across * cell - a[0], row * cell - a[2]];
      const u = (x * (c[2] - a[2]) - z * (c[0] - a[0])) / area;
      const v = (z * (b[0] - a[0]) - x * (b[2] - a[2])) / area;
      if (Math.min(u, v, 1 - u - v) < -1e-6) continue;
      const y = a[1] + u * (b[1] - a[1]) + v * (c[1] - a[1]);
      visit((row - firstZ) * width + across - firstX, across * cell, y, row * cell);
    }
  }
}

/** Any soup of triangles will do. With `bothSides`, one that faces down is a floor too. */
export function solidOfMesh(mesh: Mesh, bothSides = false): Solid {
  const { positions, indices } = mesh;
  const index = buildMeshBvh(mesh);
  const [rays, normal] = [new Rays(index), new Float64Array(3)];

  /** Leaves the triangle's normal in `normal`. */
  function isFloor(triangle: number): boolean {
    areaNormal(positions, indices, triangle, normal);
    const upward = bothSides ? Math.abs(normal[1]) : normal[1];
    return upward > 1e-6 * (Math.abs(normal[0]) + Math.abs(normal[2]));
  }

  return {
    box: meshBounds(mesh),
    room: distanceToBvh(index),
    floorBelow(point, depth) {
      let spot: GroundPoint | undefined;
      for (let hit = rays.aim(point, DOWN).crossAll(depth) - 1; hit >= 0; hit--) {
        const y = point[1] - rays.distances[hit];
        const isBest = !(spot && spot.y >= y) && isFloor(rays.triangles[hit]);
        if (isBest) spot = spotOf(point[0], y, point[2], normal);
      }
      return spot;
    },
    isBlocked(from, to, margin) {
      const way = length(subtract(to, from));
      const direction = scale(subtract(to, from), 1 / way);
      // It overshoots, so that a wall exactly where two segments meet stops both.
      return rays.aim(add(from, scale(direction, -margin)), direction).isBlocked(way + 2 * margin);
    },
    forEachFloor(columns, _grain, visit) {
      for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
        if (!isFloor(triangle)) continue;
        const corners = [0, 1, 2].map((corner) =>
          vectorOf((axis) => positions[3 * indices[3 * triangle + corner] + axis]),
        );
        forEachColumnUnder(corners, columns, (column, x, y, z) =>
          visit(column, spotOf(x, y, z, normal)),
        );
      }
    },
  };
}
