/** The height at which a section best opens a roofed level. */
import { boxSize, clamp, mix, type Box } from '$lib/core/geometry';
import type { Field } from '$lib/field/field';
import { samplerOf } from '$lib/field/sampler';
import { safeStepsAlong } from '$lib/field/steep-regions';
import type { Mesh } from '$lib/mesh/mesh';
import { sceneExtent, type Scene } from './scene';

/** Where an upright line passes through a surface. */
interface Crossing {
  readonly height: number;
  readonly isFloor: boolean;
}

/** Upright lines stand in a square grid over the scene, row by row. */
interface Grid {
  readonly box: Box;
  readonly side: number;
  readonly columns: readonly Crossing[][];
}

const HEIGHTS = 100;
const MOST_SIDE = 20;
/** Shapes times columns, which keeps a large field to a fraction of a second. */
const MOST_WORK = 40_000;
/** With less of it under a roof, a scene is taken for an object, and cut in the middle. */
const LEAST_ROOFED = 0.25;
/** A storey starts where nearly the most floor is opened, and ends where half is lost: less is lintels and stairs. */
const STOREY_SHARES = { start: 0.85, end: 0.5 };
/** Of the way from the lowest height that opens a storey to the highest. That is under the tops of doors, so they show. */
const HEADROOM_SHARE = 0.65;

/** Off the middle of its cell, so as to miss the edges of a regular mesh. */
const placeOf = ({ box, side }: Grid, axis: 0 | 2, index: number): number =>
  mix(box.min[axis], box.max[axis], (index + (axis === 0 ? 0.47 : 0.54)) / side);

function crossField(grid: Grid, field: Field): void {
  const { box, side, columns } = grid;
  const sample = samplerOf(field);
  const shortest = boxSize(box)[1] / (2 * HEIGHTS);
  columns.forEach((column, index) => {
    const [x, z] = [placeOf(grid, 0, index % side), placeOf(grid, 2, Math.floor(index / side))];
    const safeStep = safeStepsAlong(field, [x, 0, z], [0, 1, 0]);
    let wasInside = false;
    for (let height = box.min[1] - shortest; height < box.max[1] + shortest;) {
      const value = sample(x, height, z);
      if (value < 0 !== wasInside) column.push({ height, isFloor: wasInside });
      wasInside = value < 0;
      height += Math.max(safeStep(height, value), shortest);
    }
  });
}

function crossMesh(grid: Grid, { positions, indices }: Mesh): void {
  const { box, side, columns } = grid;
  const size = boxSize(box);
  const cellOf = (axis: 0 | 2, place: number): number =>
    clamp(Math.floor(((place - box.min[axis]) / size[axis]) * side), 0, side - 1);
  for (let first = 0; first < indices.length; first += 3) {
    const [a, b, c] = [3 * indices[first], 3 * indices[first + 1], 3 * indices[first + 2]];
    const cellsAlong = (axis: 0 | 2): number[] =>
      [Math.min, Math.max].map((pick) =>
        cellOf(axis, pick(positions[a + axis], positions[b + axis], positions[c + axis])),
      );
    const [[west, east], [north, south]] = [cellsAlong(0), cellsAlong(2)];
    for (let row = north; row <= south; row++) {
      for (let across = west; across <= east; across++) {
        const [x, z] = [placeOf(grid, 0, across), placeOf(grid, 2, row)];
        const weight = (from: number, to: number): number =>
          (positions[from + 2] - z) * (positions[to] - x) -
          (positions[from] - x) * (positions[to + 2] - z);
        const [ofA, ofB, ofC] = [weight(b, c), weight(c, a), weight(a, b)];
        const total = ofA + ofB + ofC;
        if (total === 0 || Math.min(ofA / total, ofB / total, ofC / total) < 0) continue;
        const height =
          (ofA * positions[a + 1] + ofB * positions[b + 1] + ofC * positions[c + 1]) / total;
        columns[row * side + across].push({ height, isFloor: total > 0 });
      }
    }
  }
}

/** Whether this height is over a floor, with something above it. Blocks that touch leave no room. */
function isIndoors(column: readonly Crossing[], height: number, leastRoom: number): boolean {
  const index = column.findIndex((crossing) => crossing.height > height);
  const [below, above] = [column[index - 1], column[index]];
  return index > 0 && below.isFloor && above.height - below.height > leastRoom;
}

/** Well under the ceiling of the lowest storey that covers the most ground, or else half way up. */
export function openingHeight(scene: Scene): number {
  const { field, meshes } = scene;
  const box = sceneExtent(scene);
  const heightAt = (step: number): number => mix(box.min[1], box.max[1], step / HEIGHTS);
  const side = Math.min(Math.floor(Math.sqrt(MOST_WORK / (field?.shapeCount ?? 1))), MOST_SIDE);
  if (boxSize(box).includes(0)) return heightAt(HEIGHTS / 2);
  const grid: Grid = { box, side, columns: Array.from({ length: side * side }, () => []) };
  if (field) crossField(grid, field);
  for (const mesh of meshes) crossMesh(grid, mesh);
  const leastRoom = boxSize(box)[1] / HEIGHTS;
  // Where one block stands on another, the lower one's top comes first, whatever the rounding.
  const orderOf = ({ height, isFloor }: Crossing): number =>
    height - (isFloor ? 1e-3 * leastRoom : 0);
  const columns = grid.columns
    .filter((column) => column.length > 0)
    .map((column) => column.sort((a, b) => orderOf(a) - orderOf(b)));

  const opened = Array.from(
    { length: HEIGHTS + 1 },
    (_, step) => columns.filter((column) => isIndoors(column, heightAt(step), leastRoom)).length,
  );
  const most = Math.max(...opened);
  if (most <= LEAST_ROOFED * columns.length) return heightAt(HEIGHTS / 2);
  const lowest = opened.findIndex((count) => count >= STOREY_SHARES.start * most);
  let highest = lowest;
  while (opened[highest + 1] >= STOREY_SHARES.end * most) highest++;
  return heightAt(mix(lowest, highest, HEADROOM_SHARE));
}
