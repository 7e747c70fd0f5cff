/** What a route's label says. */
import { length, subtract } from '$lib/core/geometry';
import { formatNumber } from '$lib/core/words';
import { formatLength, type Unit } from '$lib/graph/units';
import type { NavGraph } from '../graph';
import { pointsOfPath, type Path } from '../paths';

/** Of the line as it is drawn, whatever its links cost. */
function lengthOfLine(graph: NavGraph, path: Path): number {
  const points = pointsOfPath(graph, path);
  return points.slice(1).reduce((sum, point, at) => sum + length(subtract(point, points[at])), 0);
}

/** Its length, and its cost where that is something else, such as a time. */
export function describePath(graph: NavGraph, path: Path, unit: Unit): string {
  if (path.status !== 'found') return path.status === 'closest' ? 'out of reach' : 'no path';
  const [way, cost] = [lengthOfLine(graph, path), path.smoothLength ?? path.length];
  // What lies on a map is in metres, whatever the project says.
  const inUnit = graph.georeference?.system ? 'm' : unit;
  const text =
    inUnit === 'm' && way >= 1000
      ? formatLength(way / 1000, 'km', 3)
      : formatLength(way, inUnit, 3);
  return Math.abs(cost - way) <= 0.01 * way ? text : `${text}, cost ${formatNumber(cost, 3)}`;
}

/** What the fields prove of it, beside the shortest path along the links. */
export function describeBounds({ status, length, lowerBound }: Path): string | undefined {
  if (status !== 'found') return undefined;
  if (length <= 1.0005 * lowerBound) return 'The shortest';
  const percent = Math.ceil(100 * (length / lowerBound - 1));
  return percent < Infinity ? `Within ${percent}% of the shortest` : undefined;
}
