/** Says when a level and its agent cannot be meant for each other. */
import { formatVector } from '$lib/core/describe';
import { boxSize, type Box } from '$lib/core/geometry';
import { formatNumber } from '$lib/core/words';
import { nodeCount, type NavGraph } from '../graph';

/** In the agent's heights: a level that is no longer than this is a prop. */
const SMALLEST_LEVEL = 1.5;
/** Less walkable ground than this share of the level's plan is next to nothing. */
const LEAST_SHARE = 0.01;

/** Empty if the level is large enough. */
export function sizeWarning(level: Box, agentHeight: number): string {
  const size = boxSize(level);
  return Math.max(size[0], size[2]) > SMALLEST_LEVEL * agentHeight
    ? ''
    : `The level measures only ${formatVector(size, ' × ')}, which is too small for an agent ${agentHeight} tall. ` +
        'If it is an imported mesh, turn off Fit; otherwise make the agent smaller.';
}

export function levelWarnings(level: Box, graph: NavGraph): string[] {
  const tooSmall = sizeWarning(level, graph.agent!.height);
  if (tooSmall) return [tooSmall];
  const [width, , depth] = boxSize(level);
  const area = nodeCount(graph) * graph.spacing ** 2;
  if (nodeCount(graph) > 1 && area >= LEAST_SHARE * width * depth) return [];
  return [
    `Next to nothing is walkable: an area of ${formatNumber(area, 2)}, in a level of ${formatNumber(width, 3)} × ${formatNumber(depth, 3)}. ` +
      'Check the agent’s size against the level’s, and for a mesh its Up axis and Both sides.',
  ];
}
