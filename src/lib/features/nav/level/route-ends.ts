/** Where on a graph a route's ends go. */
import { add, length, ORIGIN, scale, subtract, type Vector } from '$lib/core/geometry';
import { roundedFor } from '$lib/editor/viewport/places';
import { strongComponents } from '../components';
import { positionOf, type NavGraph } from '../graph';
import { pointAt, type GraphPlace } from '../places';
import { snap } from '../query/endpoints';

/** A floor with this share of the largest one's nodes is taken before it, if it is lower: the largest may be the roof. */
const LEAST_SHARE = 0.25;
/** The ends come in by this share of the way to the middle, out of the corners where walls would hide them. */
const INSET = 0.2;

/** The nodes of a large part of the graph, within which each can be reached from every other. */
function mainland(graph: NavGraph): number[] {
  const { byNode, sizes } = strongComponents(graph);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  const heights = new Float64Array(sizes.length);
  byNode.forEach((part, node) => (heights[part] += graph.positions[3 * node + 1] / sizes[part]));
  const storey = graph.agent?.height || Infinity;
  let best = sizes.indexOf(largest);
  sizes.forEach((size, part) => {
    if (size >= LEAST_SHARE * largest && heights[part] < heights[best] - storey) best = part;
  });
  return [...byNode.keys()].filter((node) => byNode[node] === best);
}

/** Where no way leads back, as in a river: a node with a link, and the last that can be reached from it. */
function downstream({ starts, targets }: NavGraph): [number, number] {
  const first = Math.max(starts.findIndex((start) => start > 0) - 1, 0);
  const reached = new Set([first]);
  for (const node of reached)
    for (let link = starts[node]; link < starts[node + 1]; link++) reached.add(targets[link]);
  return [first, [...reached].at(-1)!];
}

export const tidyOn = ({ spacing }: NavGraph, [x, y, z]: Vector): Vector => [
  roundedFor(spacing, x),
  roundedFor(spacing, y),
  roundedFor(spacing, z),
];

/** A start and a goal that a path joins, far from each other and from the points that are `taken`. */
export function distantEnds(graph: NavGraph, taken: readonly Vector[] = []): Vector[] {
  const points = mainland(graph).map((node) => positionOf(graph, node));
  if (points.length < 2)
    return downstream(graph).map((node) => tidyOn(graph, positionOf(graph, node)));
  const apart = (a: Vector, b: Vector): number => length(subtract(a, b));
  function best(score: (point: Vector) => number): Vector {
    const scores = points.map(score);
    return points[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
  }
  const middle = scale(points.reduce(add, ORIGIN), 1 / points.length);
  const room = (point: Vector, from: Vector): number =>
    Math.min(apart(point, from), ...taken.map((other) => 2 * apart(point, other)));
  const start = best((point) => room(point, middle));
  const corners = [start, best((point) => room(point, start))];
  const inset = corners.map((corner) => {
    const wanted = add(corner, scale(subtract(middle, corner), INSET));
    return best((point) => -apart(point, wanted));
  });
  return (inset[0] === inset[1] ? corners : inset).map((point) => tidyOn(graph, point));
}

export const nearestOn = (graph: NavGraph, point: Vector): Vector =>
  tidyOn(graph, pointAt(graph, snap(graph, point, Infinity, 'end') as GraphPlace));
