/**
 * Contours a level of measured distances. Interpolation would blunt the level's sharp edges, so cells
 * with a crease in them ask the mesh itself.
 */
import { clamp, norm, ORIGIN } from '$lib/core/geometry';
import { defineTask } from '$lib/core/tasks';
import type { Bvh } from '$lib/mesh/bvh/bvh';
import { findNearest } from '$lib/mesh/bvh/nearest';
import { contourer } from '../contour/contour';
import { BLOCK_SIDE, type ContourLattice } from '../contour/lattice';
import type { PointsSampler } from '../field';
import { interpolator, type DistanceGrid } from './grid';

interface Setup {
  readonly grid: DistanceGrid;
  /** Of the mesh, counted from the grid's first node. */
  readonly bvh: Bvh;
  readonly level: number;
}

/** A distance has a slope of 1. Where the interpolation's is further than this from that, there is a crease. */
const SLOPE_TOLERANCE = 0.005;
/** In cells. The slope is taken this far to each side, so that it notices a crease in the next cell too. */
const REACH = 0.5;

function levelSampler({ grid, bvh, level }: Setup): PointsSampler {
  const { cell, counts } = grid;
  const interpolate = interpolator(grid);
  return (points, count, distances, gradients) => {
    const [creased, asked]: number[][] = [[], []];
    for (let at = 0; at < count; at++) {
      const x = clamp(points[3 * at], REACH, counts[0] - 1 - REACH);
      const y = clamp(points[3 * at + 1], REACH, counts[1] - 1 - REACH);
      const z = clamp(points[3 * at + 2], REACH, counts[2] - 1 - REACH);
      const span = 2 * REACH * cell;
      const slopeX = (interpolate(x + REACH, y, z) - interpolate(x - REACH, y, z)) / span;
      const slopeY = (interpolate(x, y + REACH, z) - interpolate(x, y - REACH, z)) / span;
      const slopeZ = (interpolate(x, y, z + REACH) - interpolate(x, y, z - REACH)) / span;
      distances[at] = (interpolate(x, y, z) - level) / cell;
      if (gradients) {
        gradients[3 * at] = slopeX;
        gradients[3 * at + 1] = slopeY;
        gradients[3 * at + 2] = slopeZ;
      }
      if (Math.abs(norm(slopeX, slopeY, slopeZ) - 1) < SLOPE_TOLERANCE) continue;
      creased.push(at);
      asked.push(cell * x, cell * y, cell * z);
    }
    const { offsets } = findNearest(bvh, Float32Array.from(asked));
    creased.forEach((at, index) => {
      const away = norm(offsets[3 * index], offsets[3 * index + 1], offsets[3 * index + 2]);
      const distance = distances[at] * cell + level < 0 ? -away : away;
      distances[at] = (distance - level) / cell;
      for (let axis = 0; gradients && away > 0 && axis < 3; axis++)
        gradients[3 * at + axis] = offsets[3 * index + axis] / distance;
    });
  };
}

function latticeAt(setup: Setup): ContourLattice {
  const { values, counts } = setup.grid;
  const [columns, rows, layers] = counts;
  const samplePoints = levelSampler(setup);
  const [point, value] = [Float64Array.from(ORIGIN), new Float64Array(1)];
  const block = new Float64Array(BLOCK_SIDE ** 3);

  function sampleBlock(column: number, row: number, layer: number): Float64Array {
    const isInGrid =
      BLOCK_SIDE * column < columns && BLOCK_SIDE * row < rows && BLOCK_SIDE * layer < layers;
    if (!isInGrid) return block.fill(1);
    for (let z = 0, at = 0; z < BLOCK_SIDE; z++) {
      for (let y = 0; y < BLOCK_SIDE; y++) {
        const start = ((BLOCK_SIDE * layer + z) * rows + BLOCK_SIDE * row + y) * columns;
        for (let x = 0; x < BLOCK_SIDE; x++)
          block[at++] = values[start + BLOCK_SIDE * column + x] - setup.level;
      }
    }
    return block;
  }

  return {
    counts: [columns - 1, rows - 1, layers - 1],
    samplePoints,
    sampleBlock,
    cellsPerValue: 1 / setup.grid.cell,
    steepest: 1,
    sample(x, y, z) {
      point.set([x, y, z]);
      samplePoints(point, 1, value);
      return value[0];
    },
    signOfBlock(column, row, layer) {
      sampleBlock(column, row, layer);
      const isInside = block[0] < 0;
      for (let at = 1; at < block.length; at++) if (block[at] < 0 !== isInside) return 0;
      return isInside ? -1 : 1;
    },
  };
}

export default defineTask('level', (setup: Setup) => contourer(latticeAt(setup)));
