import { boxSize, type Box } from '$lib/core/geometry';
import type { Obstacles } from '$lib/editor/planes/shapes';
import { nodeCount, positionOf, type NavGraph } from '../graph';

const SAMPLES = 64;
/** Well under a half, since a flat roof is as much to walk on as the floor that it hides. */
const ROOFED_SHARE = 1 / 3;

/** Whether much of a walkable surface cannot be seen from above. `level` is the room that the level takes. */
export function isRoofed(graph: NavGraph, level: Box, obstacles: Obstacles): boolean {
  const covered = Array.from({ length: SAMPLES }, (_, sample) =>
    positionOf(graph, Math.floor(((sample + 0.5) / SAMPLES) * nodeCount(graph))),
  ).filter(([x, y, z]) =>
    obstacles.isBlocked([x, y + graph.spacing, z], [x, y + graph.spacing + boxSize(level)[1], z]),
  );
  return covered.length > ROOFED_SHARE * SAMPLES;
}
