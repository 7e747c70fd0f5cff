/** What an agent needs to know of the geometry around it, from a field or a mesh alike. */
import { joinArrays } from '$lib/core/arrays';
import {
  add,
  EMPTY_BOX,
  joinBoxes,
  isFiniteBox,
  length,
  scale,
  subtract,
  vectorOf,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import { shareOut } from '$lib/core/tasks';
import { boundsOf, extentOf } from '$lib/field/bounds';
import type { Field } from '$lib/field/field';
import { buildMeshBvh, Rays } from '$lib/mesh/bvh/rays';
import { distanceToBvh } from '$lib/mesh/distance';
import { areaNormal, meshBounds, triangleCount, type Mesh } from '$lib/mesh/mesh';
import { clearanceInField, isClear, type Clearance } from '../clearance';
import { FloorFinder } from './field-floors';
import floorsTask, { prunedLevelOf, TILE_SIDE } from './floors.task';
import { spotOf, type Columns, type GroundPoint, type Meetings } from './ground-point';

/** A field is searched in steps of a share of `grain`, so a far thinner floor may be missed. */
export interface Solid {
  readonly box: Box;
  /** Correct at least up to the `reach` that the solid was made with. */
  readonly room: Clearance;
  meetings(columns: Columns, grain: number, report: (share: number) => void): Promise<Meetings>;
  /** The first surface that faces up, at most `depth` under the point. */
  floorBelow(point: Vector, depth: number, grain: number): GroundPoint | undefined;
  /** Whether a segment meets anything. It may count what is within `margin` of it. */
  isBlocked(from: Vector, to: Vector, margin: number): boolean;
}

const DOWN: Vector = [0, -1, 0];
const UNIT_BOX: Box = { min: [-1, 0, -1], max: [1, 1, 1] };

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
  const level = { field, box, reach };
  const pruned = prunedLevelOf(level);
  const room = clearanceInField(pruned.sample, field.lipschitzBound);
  return {
    box,
    room,
    floorBelow: (point, depth, grain) =>
      new FloorFinder(pruned, field.lipschitzBound, grain).below(point, depth),
    isBlocked: (from, to, margin) => !isClear(room, from, to, margin),
    async meetings(columns, grain, report) {
      const tiles: [number, number][] = [];
      for (let near = 0; near < columns.depth; near += TILE_SIDE)
        for (let left = 0; left < columns.width; left += TILE_SIDE) tiles.push([left, near]);
      return joinArrays(await shareOut(floorsTask, { level, columns, grain }, tiles, report));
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
    async meetings(columns) {
      const meetings: number[] = [];
      for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
        if (!isFloor(triangle)) continue;
        const corners = [0, 1, 2].map((corner) =>
          vectorOf((axis) => positions[3 * indices[3 * triangle + corner] + axis]),
        );
        forEachColumnUnder(corners, columns, (column, x, y, z) => {
          const { gradeX, gradeZ } = spotOf(x, y, z, normal);
          meetings.push(column, y, gradeX, gradeZ);
        });
      }
      return Float64Array.from(meetings);
    },
  };
}
