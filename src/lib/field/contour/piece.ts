/** The piece of a surface that one chunk makes. Its lengths are in cells. */
import type { ThinSpot } from './thin-spots';

/**
 * A vertex's freedom. A TAME one is on a smooth sheet, and a SHARP one is not, but both are plain patches' and in
 * their own cells. Any other is STRAY, or a CORNER if it was moved out to one.
 */
export const [TAME, SHARP, STRAY, CORNER] = [0, 1, 2, 3];

/**
 * A triangle's marks. The two of a quad are (a, b, c) and then (a, c, d). A LEANING quad does not lie flat on the
 * surface, and a BULGING one leaves its envelope, which its four vertices span with its edge's two ends.
 */
export const [FIRST_OF_QUAD, SECOND_OF_QUAD, LEANING, BULGING, SUSPECT] = [1, 2, 4, 8, 16];
export const MARK_BITS = 5;

/** In place of a key: no other piece has the vertex. */
export const PRIVATE = 0;

/** For a vertex that is not tame: a safe point, and then a point at which it can cross nothing. */
export const RETREAT = 6;

export interface DraftSurface {
  readonly positions: Float64Array;
  readonly colors?: Float32Array;
  /** For each vertex, how many times its cell is halved. */
  readonly levels: Uint8Array;
  readonly freedoms: Uint8Array;
  /** For each vertex, the number of its entry in `retreats`, or −1 if it is tame. */
  readonly retreatNumbers: Int32Array;
  readonly retreats: Float32Array;
  readonly indices: Uint32Array;
  /** For each triangle: its marks, and in a piece the number of its tile above them. */
  readonly marks: Int32Array;
}

export interface ChunkPiece extends DraftSurface {
  /**
   * For each vertex, a number by which every piece that has it knows it. It is negative where only a tile
   * that replaces a part of this piece would have it too.
   */
  readonly keys: Float64Array;
  readonly thinSpots: readonly ThinSpot[];
}
