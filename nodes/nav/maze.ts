import { defineNode } from '$lib/graph/define-node';
import { COUNT, SEED } from '../shared';
import { CELL, GRAPH_OUTPUT, graphOutcome } from './shared';

export default defineNode({
  type: 'nav/maze',
  title: 'Maze',
  description: 'Generates a square maze on a grid.',
  keywords: 'navigation labyrinth generate dungeon procedural',
  heavy: true,
  inputs: {},
  outputs: GRAPH_OUTPUT,
  params: {
    rooms: {
      ...COUNT,
      default: 12,
      min: 2,
      range: [2, 100],
      veryHeavyAt: 300,
      help: 'How many corridors lie side by side.',
    },
    corridor: { ...COUNT, default: 3, range: [1, 8], help: 'How many cells wide a corridor is.' },
    loops: {
      kind: 'number',
      default: 0.05,
      min: 0,
      max: 1,
      range: [0, 0.5],
      main: true,
      help: 'The share of walls that are opened to give more than one way.',
    },
    cell: { ...CELL, default: 0.2, main: false },
    ...SEED,
  },
  async evaluate({ params }) {
    const [{ gridGraph }, { mazeGrid }] = await Promise.all([
      import('$lib/features/nav/sources/grid'),
      import('$lib/features/nav/sources/maze'),
    ]);
    return graphOutcome(gridGraph(mazeGrid(params), params.cell));
  },
});
