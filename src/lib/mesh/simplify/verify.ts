/** Measures a simplified surface against its original both ways, and takes collapses back where it is too far. */
import { triangleCount, type Mesh } from '../mesh';
import { findCrossingPairs } from '../soundness/soundness';
import { Deviation } from './deviation';
import type { CollapseHistory } from './history';
import type { CollapsingSurface } from './surface';

const REPORT_EVERY = 1024;

/** The farthest that a point of either mesh is from the other (Hausdorff's distance), to within 1% above. */
export function distanceBetween(
  one: Mesh,
  other: Mesh,
  report: (fraction: number) => void,
): number {
  let most = 0;
  [
    [one, other],
    [other, one],
  ].forEach(([from, to], way) => {
    const deviation = new Deviation(to);
    deviation.reset(Infinity, most);
    for (let triangle = 0; triangle < triangleCount(from); triangle++) {
      if (triangle % REPORT_EVERY === 0) report((way + triangle / triangleCount(from)) / 2);
      most = Math.max(most, deviation.ofTriangle(from, triangle));
    }
  });
  return most;
}

export interface Repair {
  readonly original: Mesh;
  readonly toOriginal: Deviation;
  readonly history: CollapseHistory;
  readonly limit: number;
  readonly clearance: number;
}

/** Gives the distance that is left. It ends at the latest with the original. */
export function enforceLimit(
  surface: CollapsingSurface,
  repair: Repair,
  report: (fraction: number) => void,
): number {
  const { original, toOriginal, history, limit, clearance } = repair;
  /** For each of the surface's triangles, once it is measured. */
  const bounds = new Float64Array(triangleCount(original)).fill(NaN);
  let wasSound: boolean | undefined;
  for (let round = 0; ; round++) {
    const { triangles, mesh } = surface.remainder();
    const toSurface = new Deviation(mesh);
    toSurface.reset(limit, 0);
    /** Triangles to restore, each with the one to restore if it is already as it was. */
    const faults: [number, number][] = [];
    let most = 0;
    for (let triangle = 0; triangle < bounds.length; triangle++) {
      if (triangle % REPORT_EVERY === 0) report(1 - 0.5 ** (round + triangle / bounds.length));
      const bound = toSurface.ofTriangle(original, triangle);
      if (bound === Infinity) faults.push([triangles[toSurface.culprit], triangle]);
      else most = Math.max(most, bound);
    }
    toOriginal.reset(limit, most);
    for (const triangle of triangles) {
      if (Number.isNaN(bounds[triangle]))
        bounds[triangle] = toOriginal.ofTriangle(surface, triangle);
      if (bounds[triangle] === Infinity) faults.push([triangle, triangle]);
      else most = Math.max(most, bounds[triangle]);
    }
    // A restored triangle may be in the way of one that was made later.
    const crossing = round > 0 ? findCrossingPairs(mesh, clearance) : [];
    if (
      crossing.length > 0 &&
      (wasSound ??= findCrossingPairs(original, clearance / 4).length === 0)
    )
      for (const triangle of crossing) faults.push([triangles[triangle], triangles[triangle]]);

    const restored = new Set<number>();
    for (const [triangle, otherwise] of faults)
      if (!history.restore(triangle, restored)) history.restore(otherwise, restored);
    if (restored.size === 0) return most;
    for (const triangle of restored) bounds[triangle] = NaN;
  }
}
