import type { Mesh } from '$lib/mesh/mesh';
import { levelWithin } from './quadtree';
import { sampleAt, type Terrain } from './terrain';

/** A closed block with vertex colours, of at most so many cells a side. */
export function terrainMesh(terrain: Terrain, cells: number): Mesh {
  const { width, height, box, cell, colors: paint } = terrain;
  const stride = 2 ** levelWithin(terrain, cells);
  const [columns, rows] = [width, height].map((side) => Math.ceil((side - 1) / stride) + 1);
  const [positions, colors, indices]: number[][] = [[], [], []];
  for (let at = 0; at < columns * rows; at++) {
    const column = Math.min((at % columns) * stride, width - 1);
    const row = Math.min(Math.floor(at / columns) * stride, height - 1);
    const y = sampleAt(terrain, column, row);
    positions.push(box.min[0] + column * cell[0], y, box.min[2] + row * cell[1]);
    const across = Math.round((column / (width - 1)) * (paint.width - 1));
    const down = Math.round((row / (height - 1)) * (paint.height - 1));
    const word = paint.words[down * paint.width + across];
    colors.push(...[0, 8, 16].map((shift) => (((word >> shift) & 255) / 255) ** 2));
    if (column === width - 1 || row === height - 1) continue;
    indices.push(at, at + columns + 1, at + 1, at, at + columns, at + columns + 1);
  }

  const run = (first: number, step: number, count: number): number[] =>
    Array.from({ length: count - 1 }, (_, index) => first + index * step);
  const rim = [
    ...run(0, 1, columns),
    ...run(columns - 1, columns, rows),
    ...run(columns * rows - 1, -1, columns),
    ...run(columns * (rows - 1), -columns, rows),
  ];
  const [foot, middle] = [columns * rows, columns * rows + rim.length];
  rim.forEach((top, at) => {
    const next = (at + 1) % rim.length;
    positions.push(positions[3 * top], box.min[1], positions[3 * top + 2]);
    indices.push(top, rim[next], foot + next, top, foot + next, foot + at);
    indices.push(foot + at, foot + next, middle);
  });
  positions.push(0, box.min[1], 0);
  const tints = new Float32Array(positions.length).fill(0.08);
  tints.set(colors);
  return {
    positions: Float64Array.from(positions),
    indices: Uint32Array.from(indices),
    colors: tints,
    attachments: terrain.attachments,
  };
}
