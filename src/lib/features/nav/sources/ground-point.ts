/** Vertical lines at whole multiples of `cell`, so that they stay put when the geometry moves. */
export interface Columns {
  readonly cell: number;
  readonly firstX: number;
  readonly firstZ: number;
  readonly width: number;
  readonly depth: number;
}

/** A point of a surface that faces up, with its rise over a unit of X and of Z. */
export interface GroundPoint {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly gradeX: number;
  readonly gradeZ: number;
}

export function spotOf(x: number, y: number, z: number, normal: ArrayLike<number>): GroundPoint {
  const upward = Math.max(Math.abs(normal[1]), 1e-30) * (normal[1] < 0 ? -1 : 1);
  return { x, y, z, gradeX: -normal[0] / upward, gradeZ: -normal[2] / upward };
}

/** Where columns meet surfaces that face up, in any order. Each meeting has a column, a height and two grades. */
export type Meetings = Float64Array;
export const MEETING = 4;
