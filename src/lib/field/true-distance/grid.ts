/** Signed distances at the nodes of a regular grid. Its twin is in kinds/distance-grid.ts. */
import { clamp, mix, vectorOf, type Box, type Vector } from '$lib/core/geometry';
import type { Sampler } from '../field';

export interface GridPlan {
  /** The first node. */
  readonly origin: Vector;
  readonly cell: number;
  /** Of nodes. X runs fastest, then Y and Z. */
  readonly counts: Vector;
}

export interface DistanceGrid extends GridPlan {
  readonly values: Float32Array;
  /** Of the surface, which lies well within the grid. */
  readonly bounds: Box;
}

const packedLength = (columns: number): number => 4 * Math.ceil((columns - 1) / 3);

/** Repeats every third node of a row, so that a shader finds both ends of a cell in one texel of four. */
export function packed({ counts: [columns], values }: DistanceGrid): Float32Array {
  const [length, lines] = [packedLength(columns), values.length / columns];
  const texels = new Float32Array(length * lines);
  for (let line = 0; line < lines; line++) {
    for (let at = 0; at < length; at++)
      texels[line * length + at] = values[line * columns + Math.min(at - (at >> 2), columns - 1)];
  }
  return texels;
}

/** It takes a place within the grid, counted in cells. */
export function interpolator({ counts, values }: DistanceGrid, isPacked = false): Sampler {
  const [columns, rows, layers] = counts;
  const line = isPacked ? packedLength(columns) : columns;
  const layer = line * rows;
  return (x, y, z) => {
    const column = Math.min(x | 0, columns - 2);
    const row = Math.min(y | 0, rows - 2);
    const level = Math.min(z | 0, layers - 2);
    const u = x - column;
    const near = level * layer + row * line + column + (isPacked ? (column / 3) | 0 : 0);
    const far = near + layer;
    return mix(
      mix(
        mix(values[near], values[near + 1], u),
        mix(values[near + line], values[near + line + 1], u),
        y - row,
      ),
      mix(
        mix(values[far], values[far + 1], u),
        mix(values[far + line], values[far + line + 1], u),
        y - row,
      ),
      z - level,
    );
  };
}

/** Beyond the grid it gives a lower bound, found as an octree's is from the box of its surface. */
export function gridSampler(grid: DistanceGrid, isPacked = false): Sampler {
  const { origin, cell, counts, bounds } = grid;
  const interpolate = interpolator(grid, isPacked);
  const [left, low, near] = origin;
  const [right, high, far] = vectorOf((axis) => origin[axis] + cell * (counts[axis] - 1));
  function excessAlong(axis: number, value: number, nearest: number): number {
    const beyond = Math.abs(value - nearest);
    const margin = Math.abs(nearest - clamp(nearest, bounds.min[axis], bounds.max[axis]));
    return beyond * (beyond + 2 * margin);
  }
  return (x, y, z) => {
    const nearX = clamp(x, left, right);
    const nearY = clamp(y, low, high);
    const nearZ = clamp(z, near, far);
    const inside = interpolate((nearX - left) / cell, (nearY - low) / cell, (nearZ - near) / cell);
    if (nearX === x && nearY === y && nearZ === z) return inside;
    const excess = excessAlong(0, x, nearX) + excessAlong(1, y, nearY) + excessAlong(2, z, nearZ);
    return Math.sqrt(inside * inside + excess);
  };
}
