import { defineTask } from '$lib/core/tasks';
import type { Bvh } from '$lib/mesh/bvh/bvh';
import type { Nearest } from '$lib/mesh/bvh/nearest';
import { createRoughWindings } from '$lib/mesh/solid/capped-winding';
import { createSearch } from './search/search';

export interface MeasuredSurfaces {
  /** What distances are measured to. */
  readonly bvh: Bvh;
  /** What closes its holes, if signs need that. */
  readonly caps: Bvh | undefined;
}

export interface MeasuredCorners extends Nearest {
  readonly capWindings?: Float64Array;
}

type Measure = (points: Float32Array) => MeasuredCorners;

function createMeasure({ bvh, caps }: MeasuredSurfaces): Measure {
  const search = createSearch(bvh);
  const windings = caps && createRoughWindings(caps);
  return (points) => ({ ...search(points), capWindings: windings?.(points) });
}

/** The thread that builds begins this task again at each level. */
const begun = new WeakMap<MeasuredSurfaces, Measure>();

/** Measures a share of an octree's corners. */
export default defineTask('corners', (surfaces: MeasuredSurfaces) => {
  if (!begun.has(surfaces)) begun.set(surfaces, createMeasure(surfaces));
  return begun.get(surfaces)!;
});
