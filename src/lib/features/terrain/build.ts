/** Makes a terrain of a grid of heights. */
import { rangeOf } from '$lib/core/arrays';
import { clamp, norm } from '$lib/core/geometry';
import { LEGENDS } from '$lib/core/legend';
import { formatCount } from '$lib/core/words';
import { BLOCK_WORDS } from '$lib/field/octree/octree';
import type { Image } from '$lib/formats/image/image';
import { naturalColors, photoColors, tintLegend } from './colors';
import type { Georeference } from '$lib/core/georeference';
import { measureTiles } from './quadtree';
import { sampleAt, type Heights, type Terrain } from './terrain';

export interface HeightGrid {
  readonly width: number;
  readonly height: number;
  /** Row by row from the north, with NaN for a void. */
  readonly values: Float32Array;
}

/** As many samples as a data texture of 4,096 rows holds. */
export const MOST_SAMPLES = 2 ** 25;
/** The depth of the base below the lowest point, as a share of the longer side. */
const BASE = 0.02;

export function checkGridSize(width: number, height: number): void {
  if (!(Number.isInteger(width) && Number.isInteger(height) && Math.min(width, height) >= 2)) {
    throw new Error(`It is ${width} × ${height}, and a terrain needs at least 2 × 2 samples.`);
  }
  if (width * height > MOST_SAMPLES) {
    throw new Error(
      `It is ${width} × ${height}; the limit is ${formatCount(MOST_SAMPLES)} samples.`,
    );
  }
}

/** Adds the normals to the words, and returns the steepest slope of any triangle. */
function addNormals(heights: Heights): number {
  const { width, height, words, cell } = heights;
  let steepest = 0;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const here = sampleAt(heights, column, row);
      const east = sampleAt(heights, column + 1, row);
      const south = sampleAt(heights, column, row + 1);
      const beyond = sampleAt(heights, column + 1, row + 1);
      steepest = Math.max(
        steepest,
        norm((east - here) / cell[0], (beyond - east) / cell[1]),
        norm((beyond - south) / cell[0], (south - here) / cell[1]),
      );
      const [left, top] = [Math.max(column - 1, 0), Math.max(row - 1, 0)];
      const [right, bottom] = [Math.min(column + 1, width - 1), Math.min(row + 1, height - 1)];
      const x = (sampleAt(heights, left, row) - east) / ((right - left) * cell[0]);
      const z = (sampleAt(heights, column, top) - south) / ((bottom - top) * cell[1]);
      const size = 127 / norm(x, 1, z);
      words[row * width + column] |=
        (Math.round(128 + x * size) << 16) | (Math.round(128 + z * size) << 24);
    }
  }
  return steepest;
}

interface Options {
  readonly cell: readonly [number, number];
  readonly exaggeration?: number;
  readonly georeference?: Georeference;
  readonly photo?: Image;
}

/** The grid must have no voids left. */
export function buildTerrain(
  { width, height, values }: HeightGrid,
  { cell, exaggeration = 1, georeference, photo }: Options,
): Terrain {
  const [lowest, highest] = rangeOf(values);
  const unit = (highest - lowest) / 0xffff || 1;
  const words = new Uint32Array(BLOCK_WORDS * Math.ceil(values.length / BLOCK_WORDS));
  for (let at = 0; at < values.length; at++) {
    words[at] = clamp(Math.round((values[at] - lowest) / unit), 0, 0xffff);
  }
  const [east, south] = [((width - 1) * cell[0]) / 2, ((height - 1) * cell[1]) / 2];
  const low = lowest * exaggeration;
  const bare: Heights = {
    ...{ width, height, words, cell, low, step: unit * exaggeration, steepest: 0 },
    box: {
      min: [-east, low - 2 * BASE * Math.max(east, south), -south],
      max: [east, highest * exaggeration, south],
    },
  };
  const heights = { ...bare, steepest: addNormals(bare) };
  const colors = photo ? photoColors(photo) : naturalColors(heights);
  const terrain: Terrain = {
    ...heights,
    kind: 'terrain',
    colors,
    levels: measureTiles(heights),
    georeference,
  };
  return photo ? terrain : LEGENDS.on(terrain, [tintLegend(lowest, highest)]);
}
