/** A field's distances as the slices of a 3D texture, laid side by side in one grey picture. */
import { encode } from 'fast-png';
import { rangeOf } from '$lib/core/arrays';
import {
  boxCenter,
  boxSize,
  clamp,
  isFiniteBox,
  longestSide,
  scale,
  vectorOf,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import type { Progress } from '$lib/core/progress';
import { boundsOf, extentOf } from '$lib/field/bounds';
import { distancesOnGrid } from '$lib/field/bulk/grid';
import type { Field } from '$lib/field/field';

export interface AtlasSettings {
  /** Texels along the longest side. */
  readonly resolution: number;
  /** The distance that is white. With 0, the greatest that occurs. */
  readonly range: number;
  readonly bits: 8 | 16;
}

/** All that an engine needs to read the picture. */
export interface AtlasLayout extends Box {
  /** In texels. The box runs along their outer faces. */
  readonly size: Vector;
  readonly columns: number;
  readonly rows: number;
  readonly texelSize: number;
  readonly range: number;
}

/** In texels, so that filtering never meets the surface at the texture's edge. */
const MARGIN = 2;

/** Engines take every tile for a slice, so the texture is made deep enough to fill the last row. */
function layOut(bounds: Box, resolution: number): Omit<AtlasLayout, 'range'> {
  const texelSize = longestSide(bounds) / (resolution - 2 * MARGIN);
  const [width, height, depth] = boxSize(bounds).map(
    (side) => Math.ceil(side / texelSize - 1e-9) + 2 * MARGIN,
  );
  const squarest = clamp(Math.round(Math.sqrt((depth * height) / width)), 1, depth);
  const slicesWith = (columns: number): number => columns * Math.ceil(depth / columns);
  const [columns] = Array.from({ length: depth }, (_, index) => index + 1)
    .filter((count) => count >= squarest / 1.5 && count <= squarest * 1.5)
    .sort(
      (a, b) => slicesWith(a) - slicesWith(b) || Math.abs(a - squarest) - Math.abs(b - squarest),
    );
  const size: Vector = [width, height, slicesWith(columns)];
  const corner = (side: number): Vector =>
    vectorOf((axis) => boxCenter(bounds)[axis] + (side * size[axis] * texelSize) / 2);
  return { size, columns, rows: size[2] / columns, texelSize, min: corner(-1), max: corner(1) };
}

function tile(distances: Float32Array, layout: AtlasLayout, bits: 8 | 16): Uint8Array {
  const { size, columns, rows, range } = layout;
  const [width, height] = size;
  const data = new (bits === 8 ? Uint8Array : Uint16Array)(distances.length);
  for (let z = 0, from = 0; z < size[2]; z++) {
    for (let y = 0; y < height; y++) {
      const row = (Math.floor(z / columns) + 1) * height - 1 - y;
      const start = (row * columns + (z % columns)) * width;
      for (let x = 0; x < width; x++, from++)
        data[start + x] = Math.round(
          (2 ** bits - 1) * clamp(0.5 + distances[from] / (2 * range), 0, 1),
        );
    }
  }
  return encode({ width: columns * width, height: rows * height, data, depth: bits, channels: 1 });
}

export async function sliceAtlas(
  field: Field,
  { resolution, range, bits }: AtlasSettings,
  progress: Progress,
): Promise<{ png: Uint8Array; layout: AtlasLayout; isCropped: boolean }> {
  const isCropped = !isFiniteBox(boundsOf(field));
  const bounds = isCropped ? extentOf(field) : boundsOf(field);
  if (!isFiniteBox(bounds) || longestSide(bounds) === 0)
    throw new Error('The field is empty or endless. Intersect an endless one with a box first.');
  const grid = layOut(bounds, resolution);
  const origin = vectorOf((axis) => grid.min[axis] + grid.texelSize / 2);
  const distances = await distancesOnGrid(
    field,
    { origin, step: grid.texelSize, size: grid.size, shifts: [0] },
    progress,
  );
  const layout = { ...grid, range: range || Math.max(...rangeOf(distances).map(Math.abs)) };
  return { png: tile(distances, layout, bits), layout, isCropped };
}

/** The text of the file that goes with the picture. Its lengths are in metres, if `meters` says what 1 stands for. */
export function describeAtlas(
  image: string,
  layout: AtlasLayout,
  bits: number,
  meters?: number,
): string {
  const { size, columns, rows, min, max, texelSize, range } = layout;
  const factor = meters ?? 1;
  const members = Object.entries({
    image,
    size,
    columns,
    rows,
    bits,
    ...(meters !== undefined && { unit: 'm' }),
    min: scale(min, factor),
    max: scale(max, factor),
    texelSize: texelSize * factor,
    range: range * factor,
    slices:
      'Z rises from tile to tile, left to right and then downwards. In a tile, X runs right and Y up.',
    coordinates: '(point - min) / (max - min)',
    distance: '(2 * value - 1) * range, for a linear value from 0 to 1. It is negative inside.',
  }).map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`);
  return `{\n${members.join(',\n')}\n}\n`;
}
