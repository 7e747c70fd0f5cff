import { MAP_EXTENSIONS, TABLE_LAYOUTS } from '$lib/features/nav/formats/extensions';
import { TABLE_EXTENSIONS } from '$lib/formats/table/extensions';
import { defineNode } from '$lib/graph/define-node';
import { CELL, GRAPH_OUTPUT, graphOutcome } from './shared';

export default defineNode({
  type: 'nav/import',
  title: 'Import graph',
  description:
    'Reads a Moving AI map, a DIMACS graph, a CSV edge list, grid or matrix, or a black-and-white image.',
  keywords: 'load open navigation map roads grid network tilemap floorplan',
  version: 2,
  heavy: true,
  inputs: {},
  outputs: GRAPH_OUTPUT,
  params: {
    file: {
      kind: 'file',
      default: '',
      extensions: [...MAP_EXTENSIONS, ...TABLE_EXTENSIONS],
      main: true,
      help: 'The graph file.',
    },
    coordinates: {
      kind: 'file',
      default: '',
      extensions: ['co'],
      group: 'DIMACS',
      help: 'The places of the nodes. Without it, a .co file of the same name is used.',
    },
    cell: {
      ...CELL,
      default: 1,
      main: false,
      group: 'Maps and images',
      help: 'The side of a cell or pixel.',
    },
    threshold: {
      kind: 'number',
      default: 0.5,
      min: 0,
      max: 1,
      range: [0, 1],
      group: 'Maps and images',
      help: 'Pixels brighter than this are open.',
    },
    invert: {
      kind: 'boolean',
      default: false,
      group: 'Maps and images',
      help: 'Dark pixels are open instead, as are the cells of a CSV grid that are not 0.',
    },
    layout: {
      kind: 'choice',
      options: TABLE_LAYOUTS,
      default: 'auto',
      group: 'Tables',
      help: 'Whether a table has a link in each row, is a grid of cells, or is an adjacency matrix. Auto tells from its names and numbers.',
    },
    oneWay: {
      kind: 'boolean',
      default: false,
      group: 'Tables',
      help: 'Every row of an edge list is a one-way link, and not only those marked so.',
    },
  },
  async evaluate({ params, readFile }) {
    const { readGraph } = await import('$lib/features/nav/formats/read-graph');
    const { graph, warnings, stats } = await readGraph(readFile, params);
    return graphOutcome(graph, { warnings, stats });
  },
});
