import type { Vector } from '$lib/core/geometry';

/** A view leaves out every point whose dot product with `normal` is above `offset`. */
export interface Section {
  readonly normal: Vector;
  readonly offset: number;
}
