import { vectorOf, type Vector } from '$lib/core/geometry';

/** A view leaves out every point whose dot product with `normal` is above `offset`. */
export interface Section {
  readonly normal: Vector;
  readonly offset: number;
}

/** A section across an axis. `side` says whether what lies above `position`, or below, is left out. */
export interface AxisCut {
  readonly axis: 0 | 1 | 2;
  readonly side: 1 | -1;
  readonly position: number;
}

export const sectionAcross = ({ axis, side, position }: AxisCut): Section => ({
  normal: vectorOf((each) => (each === axis ? side : 0)),
  offset: side * position,
});

export function axisCutOf({ normal, offset }: Section): AxisCut {
  const axis = normal[0] !== 0 ? 0 : normal[1] !== 0 ? 1 : 2;
  const side = normal[axis] > 0 ? 1 : -1;
  return { axis, side, position: side * offset };
}
