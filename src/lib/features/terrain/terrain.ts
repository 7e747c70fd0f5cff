/** A height field, centred on the origin with X east and Z south, and the height of its surface. */
import type { HasAttachments } from '$lib/core/attachments';
import { clamp, mix, type Box } from '$lib/core/geometry';
import type { Georeference } from '$lib/core/georeference';
import type { Scene } from '$lib/scene/scene';

export interface Samples {
  readonly width: number;
  readonly height: number;
  /** Row by row from the north. */
  readonly words: Uint32Array;
}

/** A word holds a height in 16 bits, from `low` in units of `step`, and the normal's X and Z in 8 each. */
export interface Heights extends Samples {
  readonly low: number;
  readonly step: number;
  /** From one sample to the next, along X and Z. */
  readonly cell: readonly [number, number];
  /** It reaches a little below the lowest point, as a model's base does. */
  readonly box: Box;
  /** The greatest rise over a unit of length. */
  readonly steepest: number;
}

export interface Terrain extends Heights, HasAttachments {
  readonly kind: 'terrain';
  /** Packed colours, stretched over all of it. */
  readonly colors: Samples;
  /** For each level from the finest, each tile's lowest point, highest point, and error. */
  readonly levels: readonly Float32Array[];
  readonly georeference?: Georeference;
}

export const terrainsIn = ({ models }: Scene): Terrain[] =>
  models.filter((model): model is Terrain => model.kind === 'terrain');

/** Samples past the far edges repeat the last. */
export const sampleAt = (
  { words, width, height, low, step }: Heights,
  column: number,
  row: number,
): number =>
  low + step * (words[Math.min(row, height - 1) * width + Math.min(column, width - 1)] & 0xffff);

/**
 * The height between samples, on the triangles that join every `stride`th one. Each cell is split
 * from its north-west corner. Its twin is in shaders/terrain/heights.wgsl.
 */
export function heightAt(heights: Heights, column: number, row: number, stride = 1): number {
  const [lastColumn, lastRow] = [heights.width - 1, heights.height - 1];
  const [x, z] = [clamp(column, 0, lastColumn), clamp(row, 0, lastRow)];
  const [left, top] = [x - (x % stride), z - (z % stride)];
  const across = (x - left) / (Math.min(stride, lastColumn - left) || 1);
  const down = (z - top) / (Math.min(stride, lastRow - top) || 1);
  const isEast = across > down;
  const corner = sampleAt(heights, isEast ? left + stride : left, isEast ? top : top + stride);
  return (
    mix(sampleAt(heights, left, top), corner, Math.max(across, down)) +
    (sampleAt(heights, left + stride, top + stride) - corner) * Math.min(across, down)
  );
}

export const columnOf = ({ box, cell }: Heights, x: number): number => (x - box.min[0]) / cell[0];
export const rowOf = ({ box, cell }: Heights, z: number): number => (z - box.min[2]) / cell[1];

export const groundAt = (heights: Heights, x: number, z: number): number =>
  heightAt(heights, columnOf(heights, x), rowOf(heights, z));

export const isOver = ({ box }: Heights, x: number, z: number): boolean =>
  x >= box.min[0] && x <= box.max[0] && z >= box.min[2] && z <= box.max[2];
