/** How tall a door must be to stop whoever moves on a graph. */
import { clamp, mix, norm, type Vector } from '$lib/core/geometry';
import type { PlaneSpan } from '$lib/editor/planes/plane-use';
import { nodeCount, type NavGraph } from '../graph';
import { forEachLine } from '../places';

/** In the agent's heights: how far a door reaches above the floor, and how far a floor may lie above a click. */
const DOOR = 1.2;
const ABOVE_CLICK = 0.3;
/** Without an agent: how far a door reaches above and below the ground, as shares of its width. */
const [OVER, UNDER] = [0.4, 0.05];

/** A height at which the graph passes under or over the line, and that of the line there. */
interface Level {
  readonly height: number;
  readonly line: number;
}

function levelsAlong(graph: NavGraph, from: Vector, to: Vector): Level[] {
  const { positions, lattice, spacing } = graph;
  const [wayX, wayZ] = [to[0] - from[0], to[2] - from[2]];
  const levels: Level[] = [];
  function offer(x: number, height: number, z: number, reach: number): void {
    const share = clamp(
      ((x - from[0]) * wayX + (z - from[2]) * wayZ) / (wayX ** 2 + wayZ ** 2),
      0,
      1,
    );
    if (norm(x - from[0] - share * wayX, z - from[2] - share * wayZ) <= reach)
      levels.push({ height, line: mix(from[1], to[1], share) });
  }
  for (let at = 0; at < 3 * nodeCount(graph) && (lattice || !graph.linksAreLines); at += 3)
    offer(positions[at], positions[at + 1], positions[at + 2], spacing);
  const sideOf = (node: number): number =>
    (positions[3 * node] - from[0]) * wayZ - (positions[3 * node + 2] - from[2]) * wayX;
  forEachLine(graph, (a, b) => {
    if (sideOf(a) > 0 === sideOf(b) > 0) return;
    const share = sideOf(a) / (sideOf(a) - sideOf(b));
    const [x, y, z] = [0, 1, 2].map((axis) =>
      mix(positions[3 * a + axis], positions[3 * b + axis], share),
    );
    offer(x, y, z, 1e-6 * spacing);
  });
  return levels;
}

const lowest = (heights: number[]): number => heights.reduce((a, b) => Math.min(a, b), Infinity);
const highest = (heights: number[]): number => heights.reduce((a, b) => Math.max(a, b), -Infinity);

function spanOnFloors(levels: readonly Level[], agentHeight: number): PlaneSpan {
  const dropTo = ({ height, line }: Level): number => (line - height) / agentHeight;
  const below = levels.filter((level) => dropTo(level) >= -ABOVE_CLICK);
  // A click may have hit a wall, so the floor is the first one down, however far that is.
  const nearest = lowest(
    (below.length > 0 ? below : levels).map((level) => Math.abs(dropTo(level))),
  );
  const floors = (below.length > 0 ? below : levels)
    .filter((level) => Math.abs(dropTo(level)) < nearest + 1)
    .map(({ height }) => height);
  const head = highest(floors) + agentHeight;
  const above = lowest(levels.map(({ height }) => height).filter((height) => height >= head));
  return {
    bottom: lowest(floors),
    top: Math.min(highest(floors) + DOOR * agentHeight, (head + above) / 2),
  };
}

/** Undefined if the graph does not pass the line between the two points. */
export function spanOver(graph: NavGraph, from: Vector, to: Vector): PlaneSpan | undefined {
  const levels = levelsAlong(graph, from, to);
  if (levels.length === 0) return undefined;
  if (graph.agent?.height) return spanOnFloors(levels, graph.agent.height);
  const heights = [from[1], to[1], ...levels.map(({ height }) => height)];
  const width = norm(to[0] - from[0], to[2] - from[2]);
  const over = graph.lattice?.volume ? graph.spacing : OVER * width;
  return { bottom: lowest(heights) - UNDER * width, top: highest(heights) + over };
}
