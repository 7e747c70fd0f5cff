/** Measures the distances from a closed mesh on a grid, and finds the mesh of a level of them. */
import {
  add,
  boxSize,
  growBox,
  longestSide,
  subtract,
  vectorAt,
  vectorOf,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import { shareOut } from '$lib/core/tasks';
import { buildBvh } from '$lib/mesh/bvh/build';
import type { Bvh } from '$lib/mesh/bvh/bvh';
import { findNearest } from '$lib/mesh/bvh/nearest';
import { meshBounds, type Mesh } from '$lib/mesh/mesh';
import { chunksOf } from '../contour/chunks';
import { placeInWorld } from '../contour/contour';
import { weld } from '../contour/weld';
import distances, { BLOCK, type Focus, type BlockRow } from './distances.task';
import type { DistanceGrid, GridPlan } from './grid';
import { windingsAt } from './inside';
import levels from './level.task';

type Report = (fraction: number) => void;

/** A mesh made ready for asking what is nearest. It counts from `origin`, so that one far away keeps its digits. */
export interface SearchableMesh {
  readonly bvh: Bvh;
  readonly origin: Vector;
}

export interface Measured extends SearchableMesh {
  readonly grid: DistanceGrid;
}

export function searchable({ positions, indices }: Mesh, origin: Vector): SearchableMesh {
  const moved = new Float32Array(positions.length);
  for (let at = 0; at < moved.length; at++) moved[at] = positions[at] - origin[at % 3];
  return { bvh: buildBvh(moved, indices), origin };
}

/** The nearest point of the mesh to each, and the number of its triangle. */
export function nearestTo(
  { bvh, origin }: SearchableMesh,
  points: readonly Vector[],
): { point: Vector; triangle: number }[] {
  const moved = Float32Array.from(points.flatMap((point) => subtract(point, origin)));
  const { offsets, triangles } = findNearest(bvh, moved);
  return points.map((point, at) => ({
    point: subtract(point, vectorAt(offsets, 3 * at)),
    triangle: bvh.order[triangles[at]],
  }));
}

/** In cells. The odd fractions keep nodes off flat faces. */
const MARGIN: Vector = [2.283, 2.331, 2.617];

/** The cell that gives a box, and what lies within `reach` of it, this many along its longest side. */
export const cellFor = (box: Box, reach: number, resolution: number): number =>
  longestSide(growBox(box, Math.max(reach, 0))) / resolution;

function planOver(box: Box, cell: number): GridPlan {
  const origin = add(
    box.min,
    vectorOf((axis) => -MARGIN[axis] * cell),
  );
  const counts = vectorOf(
    (axis) => BLOCK * Math.ceil((boxSize(box)[axis] / cell + 2 * MARGIN[axis] + 1) / BLOCK),
  );
  return { origin, cell, counts };
}

/** The grid extends at least `reach` beyond the mesh. */
export async function measure(
  mesh: Mesh,
  cell: number,
  focus: Focus,
  report: Report,
  reach = Math.max(focus.high, 0),
): Promise<Measured> {
  const bounds = meshBounds(mesh);
  const plan = planOver(growBox(bounds, reach), cell);
  const [columns, height, depth] = plan.counts;
  const { bvh, origin } = searchable(mesh, plan.origin);
  const rows: BlockRow[] = [];
  for (let z = 0; z < depth; z += BLOCK)
    for (let y = 0; y < height; y += BLOCK) rows.push({ y, z });
  const setup = { ...plan, ...focus, bvh, windings: windingsAt(mesh, plan) };
  const filled = await shareOut(distances, setup, rows, report);
  const values = new Float32Array(columns * height * depth);
  rows.forEach(({ y, z }, row) => {
    for (let layer = 0, size = BLOCK * columns; layer < BLOCK; layer++) {
      const part = filled[row].subarray(layer * size, (layer + 1) * size);
      values.set(part, ((z + layer) * height + y) * columns);
    }
  });
  return { grid: { ...plan, values, bounds }, bvh, origin };
}

/** The level must lie within the focus that was measured. The mesh may have no triangles. */
export async function meshAt(
  { grid, bvh }: Measured,
  level: number,
  report: Report,
): Promise<Mesh> {
  const chunks = chunksOf(vectorOf((axis) => grid.counts[axis] - 1));
  const pieces = await shareOut(levels, { grid, bvh, level }, chunks, report);
  return placeInWorld(weld(pieces), grid.origin, grid.cell);
}

/** Only the distances near these are accurate. */
export const focusOn = (...amounts: number[]): Focus => ({
  low: Math.min(...amounts),
  high: Math.max(...amounts),
  looseness: 0.04,
});
