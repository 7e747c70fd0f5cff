/** Tiles of a terrain at every level of detail, and which of them a picture needs. */
import {
  add,
  AXES,
  clamp,
  dot,
  length,
  scale,
  subtract,
  vectorOf,
  type Box,
} from '$lib/core/geometry';
import { apparentDepth, cameraFrame, type Camera } from '$lib/scene/camera';
import { heightAt, sampleAt, type Heights, type Terrain } from './terrain';

/** Along each side of a tile. A power of two. */
export const TILE_CELLS = 16;
/** How far the drawn surface may be from the true one, in pixels. */
const PIXEL_ERROR = 2;

/** A tile's vertices are every 2^level-th sample. */
export interface Tile {
  readonly level: number;
  readonly across: number;
  readonly down: number;
  /** A bit for each of `SIDES` on which its neighbour is a level coarser. */
  readonly coarser: number;
}

type Place = Omit<Tile, 'coarser'>;

/** West, east, north and south. */
export const SIDES = [
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
] as const;

const tilesAlong = (samples: number, level: number): number =>
  Math.ceil((samples - 1) / (TILE_CELLS << level));

export const hasTile = ({ width, height }: Heights, { level, across, down }: Place): boolean =>
  Math.min(across, down) >= 0 &&
  across < tilesAlong(width, level) &&
  down < tilesAlong(height, level);

const indexOf = ({ width }: Heights, { level, across, down }: Place): number =>
  3 * (down * tilesAlong(width, level) + across);

const childrenOf = (heights: Heights, { level, across, down }: Place): Place[] =>
  [0, 1, 2, 3]
    .map((at) => ({ level: level - 1, across: 2 * across + (at & 1), down: 2 * down + (at >> 1) }))
    .filter((child) => hasTile(heights, child));

function measureTile(heights: Heights, { level, across, down }: Place): number[] {
  const side = TILE_CELLS << level;
  const [lastColumn, lastRow] = [
    Math.min((across + 1) * side, heights.width - 1),
    Math.min((down + 1) * side, heights.height - 1),
  ];
  // Only the next finer level's samples are read. The caller adds that level's own error.
  const stride = Math.max(1, 2 ** (level - 1));
  let [low, high, error] = [Infinity, -Infinity, 0];
  for (let row = down * side; row < lastRow + stride; row += stride) {
    for (let column = across * side; column < lastColumn + stride; column += stride) {
      const height = sampleAt(heights, column, row);
      low = Math.min(low, height);
      high = Math.max(high, height);
      if (level > 0)
        error = Math.max(error, Math.abs(height - heightAt(heights, column, row, 2 * stride)));
    }
  }
  return [low, high, error];
}

export function measureTiles(heights: Heights): Float32Array[] {
  const levels: Float32Array[] = [];
  for (let level = 0; levels.at(-1)?.length !== 3; level++) {
    const columns = tilesAlong(heights.width, level);
    const measures = new Float32Array(3 * columns * tilesAlong(heights.height, level));
    for (let tile = 0; 3 * tile < measures.length; tile++) {
      const place = { level, across: tile % columns, down: Math.floor(tile / columns) };
      const [low, high, error] = measureTile(heights, place);
      const below = (part: number): number[] =>
        (level > 0 ? childrenOf(heights, place) : []).map(
          (child) => levels[level - 1][indexOf(heights, child) + part],
        );
      const total = error + Math.max(0, ...below(2));
      measures.set([Math.min(low, ...below(0)), Math.max(high, ...below(1)), total], 3 * tile);
    }
    levels.push(measures);
  }
  return levels;
}

export const errorOf = (terrain: Terrain, place: Place): number =>
  terrain.levels[place.level][indexOf(terrain, place) + 2];

export function boxOf(terrain: Terrain, place: Place): Box {
  const { box, cell, levels } = terrain;
  const [at, side] = [indexOf(terrain, place), TILE_CELLS << place.level];
  const corner = (far: number): Box['min'] => [
    Math.min(box.min[0] + (place.across + far) * side * cell[0], box.max[0]),
    levels[place.level][at + far],
    Math.min(box.min[2] + (place.down + far) * side * cell[1], box.max[2]),
  ];
  return { min: corner(0), max: corner(1) };
}

/**
 * A restricted quadtree: neighbours differ by at most one level, so a finer edge can snap to the
 * coarser one's vertices.
 */
export function chooseTiles(
  terrain: Terrain,
  isTooCoarse: (place: Place) => boolean,
  isSeen: (place: Place) => boolean = () => true,
): Tile[] {
  const root = { level: terrain.levels.length - 1, across: 0, down: 0 };
  const divided = new Set<number>();
  const keyOf = (place: Place): number => 32 * indexOf(terrain, place) + place.level;
  const parentsBeside = ({ level, across, down }: Place): (Place | undefined)[] =>
    SIDES.map(([east, south]) =>
      hasTile(terrain, { level, across: across + east, down: down + south })
        ? { level: level + 1, across: (across + east) >> 1, down: (down + south) >> 1 }
        : undefined,
    );
  function divide(place: Place): void {
    if (divided.has(keyOf(place))) return;
    divided.add(keyOf(place));
    const { level, across, down } = place;
    if (level < root.level) divide({ level: level + 1, across: across >> 1, down: down >> 1 });
    for (const parent of parentsBeside(place)) if (parent) divide(parent);
  }
  function refine(place: Place): void {
    if (place.level === 0 || !isSeen(place) || !isTooCoarse(place)) return;
    divide(place);
    childrenOf(terrain, place).forEach(refine);
  }
  function leavesOf(place: Place): Tile[] {
    if (!isSeen(place)) return [];
    if (divided.has(keyOf(place))) return childrenOf(terrain, place).flatMap(leavesOf);
    const coarser = parentsBeside(place).reduce(
      (bits, parent, side) => (parent && !divided.has(keyOf(parent)) ? bits | (1 << side) : bits),
      0,
    );
    return [{ ...place, coarser }];
  }
  refine(root);
  return leavesOf(root);
}

/** The width of a pixel at the box's nearest point. */
export function pixelAt(camera: Camera, pictureHeight: number, { min, max }: Box): number {
  const { eye, spread } = cameraFrame(camera);
  const nearest = vectorOf((axis) => clamp(eye[axis], min[axis], max[axis]));
  return (2 * spread * apparentDepth(camera, length(subtract(nearest, eye)))) / pictureHeight;
}

export function tilesInView(
  terrain: Terrain,
  camera: Camera,
  [width, height]: readonly [number, number],
): Tile[] {
  const { eye, right, up, forward, spread } = cameraFrame(camera);
  // The margin keeps the roads whose width reaches in from outside.
  const sides = [1, -1].flatMap((sign) => [
    { way: scale(right, sign), opening: (1.05 * spread * width) / height },
    { way: scale(up, sign), opening: 1.05 * spread },
  ]);
  const bounds = sides.map(({ way, opening }) =>
    camera.isOrthographic
      ? { normal: way, slack: opening * camera.distance }
      : { normal: add(way, scale(forward, opening)), slack: 0 },
  );
  const isSeen = (place: Place): boolean => {
    const { min, max } = boxOf(terrain, place);
    const low = AXES.map((axis) => (axis === 1 ? terrain.box.min : min)[axis]);
    return bounds.every(({ normal, slack }) => {
      const farthest = vectorOf((axis) => (normal[axis] > 0 ? max : low)[axis]);
      return dot(normal, subtract(farthest, eye)) >= -slack;
    });
  };
  const isTooCoarse = (place: Place): boolean => {
    const pixel = pixelAt(camera, height, boxOf(terrain, place));
    // Cells of a few pixels gain nothing from halving, since shading reads every sample anyway.
    const isFine = 2 ** place.level * Math.max(...terrain.cell) < 2 * PIXEL_ERROR * pixel;
    return !isFine && errorOf(terrain, place) > PIXEL_ERROR * pixel;
  };
  return chooseTiles(terrain, isTooCoarse, isSeen);
}

/** The finest level that has at most so many cells a side. */
export const levelWithin = ({ width, height }: Heights, cells: number): number =>
  Math.max(Math.ceil(Math.log2((Math.max(width, height) - 1) / cells)), 0);
