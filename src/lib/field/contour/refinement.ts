/** Decides which cells to halve, and how often, so that thin walls come out whole. */
import { vectorOf, type Vector } from '$lib/core/geometry';
import { LEVELS_SPAN, TILE_SIDE, tileAlong, tileNumber, type Chunk } from './chunks';
import { THICK_ENOUGH, type ThinSpot } from './thin-spots';

export interface Refinement {
  /** The tiles to contour again, by their numbers. */
  readonly tiles: ReadonlyMap<number, Chunk>;
  /** The most that any cell is halved. */
  readonly levels: number;
  /** Those that are too thin even so. */
  readonly unresolved: readonly ThinSpot[];
}

/** About how many triangles a spot makes at level 0, on its two sides. */
const TRIANGLES_A_SPOT = 5;

const levelFor = ({ thickness }: ThinSpot): number =>
  Math.max(Math.ceil(Math.log2(THICK_ENOUGH / thickness)), 1);

/** Halves the cells from one before this one to one after it, in every tile that sees any of them. */
function mark(tiles: Map<number, Chunk>, cell: Vector, level: number): void {
  // A halved cell changes the polygons of the cells from one before it to two after it.
  const [first, last] = [-2, 3].map((shift) =>
    vectorOf((axis) => tileAlong(Math.max(cell[axis] + shift, 0))),
  );
  for (let layer = first[2]; layer <= last[2]; layer++) {
    for (let row = first[1]; row <= last[1]; row++) {
      for (let column = first[0]; column <= last[0]; column++) {
        const number = tileNumber(column, row, layer);
        const tile = tiles.get(number) ?? {
          start: [TILE_SIDE * column, TILE_SIDE * row, TILE_SIDE * layer],
          size: [TILE_SIDE, TILE_SIDE, TILE_SIDE],
          levels: new Uint8Array(LEVELS_SPAN ** 3),
        };
        tiles.set(number, tile);
        raiseAround(
          tile.levels!,
          cell[0] - tile.start[0] + 1,
          cell[1] - tile.start[1] + 1,
          cell[2] - tile.start[2] + 1,
          level,
        );
      }
    }
  }
}

function raiseAround(levels: Uint8Array, x: number, y: number, z: number, level: number): void {
  for (let layer = Math.max(z - 1, 0); layer <= z + 1 && layer < LEVELS_SPAN; layer++) {
    for (let row = Math.max(y - 1, 0); row <= y + 1 && row < LEVELS_SPAN; row++) {
      for (let column = Math.max(x - 1, 0); column <= x + 1 && column < LEVELS_SPAN; column++) {
        const at = (layer * LEVELS_SPAN + row) * LEVELS_SPAN + column;
        levels[at] = Math.max(levels[at], level);
      }
    }
  }
}

/** It halves at most `mostLevels` times, and fewer if that would make more than about `mostTriangles`. */
export function planRefinement(
  spots: readonly ThinSpot[],
  mostLevels: number,
  mostTriangles: number,
): Refinement {
  const trianglesAt = (limit: number): number =>
    spots.reduce(
      (sum, spot) => sum + (levelFor(spot) <= limit ? TRIANGLES_A_SPOT * 4 ** levelFor(spot) : 0),
      0,
    );
  let limit = mostLevels;
  while (limit > 0 && trianglesAt(limit) > mostTriangles) limit--;
  const tiles = new Map<number, Chunk>();
  const unresolved: ThinSpot[] = [];
  let levels = 0;
  for (const spot of spots) {
    if (levelFor(spot) > limit) unresolved.push(spot);
    else {
      mark(
        tiles,
        vectorOf((axis) => Math.floor(spot.point[axis])),
        levelFor(spot),
      );
      levels = Math.max(levels, levelFor(spot));
    }
  }
  return { tiles, levels, unresolved };
}
