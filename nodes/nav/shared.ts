/** Sockets and parameters that the navigation nodes share. */
import type { Outcome } from '$lib/graph/define-node';
import type { Review } from '$lib/graph/review';
import { graphStats, nodeCount, type NavGraph } from '$lib/features/nav/graph';
import { METHODS } from '$lib/features/nav/query/options';
import { AMOUNT, COUNT, LENGTH } from '../shared';

export const GRAPH_INPUT = { graph: { type: 'graph', help: 'The navigation graph.' } } as const;
export const GRAPH_OUTPUT = {
  graph: { type: 'graph', help: 'Nodes and the links between them.' },
} as const;
export const LANDMARKS_INPUT = {
  landmarks: { type: 'landmarks', help: 'A graph with its fields.' },
} as const;
export const LANDMARKS_OUTPUT = {
  landmarks: { type: 'landmarks', help: 'The graph with its fields, for queries.' },
} as const;
export const GEOMETRY_INPUT = {
  geometry: { type: ['field', 'mesh'], help: 'The level.' },
} as const;

/** An edit of so few nodes takes less time than its trip to a worker. */
export const hasSmallGraph = ({ graph }: { graph: NavGraph }): boolean => nodeCount(graph) <= 8000;

export const graphOutcome = (
  graph: NavGraph,
  { stats, warnings }: Pick<Outcome, 'stats' | 'warnings'> = {},
): Outcome<{ graph: NavGraph }> => ({
  outputs: { graph },
  stats: { ...graphStats(graph), ...stats },
  warnings,
});

export const CELL = {
  ...LENGTH,
  range: [0.05, 1],
  main: true,
  help: 'The distance between neighbouring nodes.',
} as const;
export const AGENT_RADIUS = {
  ...AMOUNT,
  default: 0.3,
  range: [0, 1],
  main: true,
  help: 'How far the agent keeps from everything.',
} as const;
export const SNAP = {
  ...AMOUNT,
  range: [0, 5],
  help: 'How far from the graph an endpoint may lie: from a road or other line, or else from a node.',
} as const;
export const ENDPOINT = {
  kind: 'vector',
  range: [-10, 10],
  isHandle: true,
  unit: 'length',
} as const;

export const TUNING = {
  largestDetour: {
    kind: 'number',
    default: 1.5,
    min: 0,
    range: [1, 2],
    unit: '×',
    help: 'No path is more than this many times the shortest; where the bounds cannot show that, the exact search runs. 0 turns the check off.',
  },
  splits: {
    ...COUNT,
    default: 1,
    min: 0,
    max: 8,
    range: [0, 4],
    main: false,
    help: 'How many times over a doubtful landmark path is halved and found again.',
  },
} as const;

export const QUERY = {
  method: {
    kind: 'choice',
    options: METHODS,
    default: 'landmark',
    main: true,
    help: 'Landmark descends the fields and is quickest. Exact is A* on their bounds. Low-memory searches a corridor of landmark regions. Plain is A* on straight lines, to compare with.',
  },
  ...TUNING,
  smooth: {
    kind: 'boolean',
    default: false,
    help: 'Straighten the path where that keeps its clearance.',
  },
} as const;

export const reviewPaths = async (): Promise<Review> =>
  (await import('$lib/features/nav/level/crossings')).reviewPaths;

export const CLOSEST = {
  kind: 'boolean',
  help: 'If the goal cannot be reached, go as near to it as can be.',
} as const;
