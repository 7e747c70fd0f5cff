import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, LENGTH } from '../shared';
import { AGENT_RADIUS, CELL, GEOMETRY_INPUT, GRAPH_OUTPUT, graphOutcome } from './shared';

export default defineNode({
  type: 'nav/walkable',
  title: 'Walkable surface',
  description:
    'Finds where an upright agent can walk, over any number of floors, stairs and ramps.',
  keywords: 'navigation navmesh ground level nav recast bake agent player walk',
  version: 3,
  heavy: true,
  converts: { outputs: ['graph'] },
  inputs: {
    geometry: {
      ...GEOMETRY_INPUT.geometry,
      list: true,
      followsScene: true,
      help: 'The level, in any number of parts.',
    },
  },
  outputs: GRAPH_OUTPUT,
  params: {
    radius: AGENT_RADIUS,
    height: {
      ...LENGTH,
      default: 1.7,
      range: [0, 3],
      main: true,
      help: 'The headroom that it needs.',
    },
    step: {
      ...AMOUNT,
      default: 0.35,
      range: [0, 1],
      help: 'The highest upright step that it climbs.',
    },
    slope: {
      kind: 'number',
      default: 45,
      min: 0,
      max: 80,
      range: [0, 80],
      unit: '°',
      help: 'The steepest ground that it walks on.',
    },
    cell: {
      ...CELL,
      default: 0.2,
      veryHeavyAt: 0.02,
      help: 'The distance between neighbouring nodes. A passage needs this much room beyond the agent’s width.',
    },
    smallestArea: {
      ...AMOUNT,
      default: 1,
      range: [0, 20],
      unit: 'length²',
      help: 'Islands with less area than this are dropped.',
    },
    bothSides: {
      kind: 'boolean',
      default: false,
      help: 'In a mesh, take triangles that face down as floors too.',
    },
  },
  async evaluate({ inputs: { geometry }, params, progress }) {
    const [{ solidOfLevel }, { walkableGraph }, { levelWarnings }] = await Promise.all([
      import('$lib/features/nav/sources/level-solid'),
      import('$lib/features/nav/sources/walkable'),
      import('$lib/features/nav/sources/level-warnings'),
    ]);
    const reach = params.radius + params.height + params.cell;
    const solid = solidOfLevel([geometry].flat(), reach, params.bothSides);
    const graph = await walkableGraph(solid, params, progress);
    return graphOutcome(graph, { warnings: levelWarnings(solid.box, graph) });
  },
});
