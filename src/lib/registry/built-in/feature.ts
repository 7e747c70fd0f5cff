/** What is there without any feature: shapes, meshes, tables and scenes. It is declared as a feature is. */
import { defineFeature } from '$lib/editor/feature';
import { areSliders, MOST_SLIDERS } from '$lib/field/formula/sliders';
import { isPoints } from '$lib/field/outline';
import { meshImporter, tableImporter } from './importers';
import * as types from './value-types';

const { field, mesh, number, vector, outline, table, light, camera, blocker, scene } = types;

export default defineFeature({
  families: {
    sdf: '#5fd0bd',
    mesh: '#f2a65a',
    table: '#b79cf5',
    export: '#7ab3f7',
    output: '#f28fb5',
    outline: '#a5d86e',
    scene: '#f0808a',
    value: '#a3abbc',
    graph: '#a3abbc',
    group: '#8fd47f',
    library: '#8fd47f',
  },
  categories: [
    {
      heading: 'Shapes',
      order: 1,
      nodes:
        'sdf/sphere sdf/box sdf/cylinder sdf/capsule sdf/cone sdf/torus sdf/ellipsoid sdf/prism sdf/plane sdf/room sdf/stairs sdf/ramp sdf/fractal sdf/formula',
    },
    {
      heading: 'Combine',
      order: 2,
      nodes: 'sdf/union sdf/difference sdf/intersection sdf/morph sdf/cut',
    },
    {
      heading: 'Change and repeat',
      order: 3,
      nodes:
        'sdf/transform sdf/mirror sdf/linear-array sdf/radial-array sdf/grid-array sdf/scatter sdf/shell sdf/offset sdf/fillet sdf/hollow sdf/drain-hole sdf/twist sdf/bend sdf/elongate sdf/displace sdf/lattice sdf/true-distance sdf',
    },
    { heading: 'Materials', order: 4, nodes: 'ready-made sdf/paint sdf/mottle' },
    { heading: 'Scene', order: 6, nodes: 'scene/camera scene output' },
    {
      heading: 'Outlines',
      order: 8,
      nodes: 'outline/path outline/circle outline/rectangle outline sdf/extrude sdf/revolve',
    },
    { heading: 'Meshes', order: 9, nodes: 'mesh/import sdf/octree sdf/to-mesh mesh' },
    { heading: 'Export', order: 10, nodes: 'export/mesh export scene/solids scene/pick' },
    {
      heading: 'Numbers, tables',
      order: 11,
      nodes: 'value/number value/math value/time value table sdf/probe',
    },
    { heading: 'Your groups', order: 17, nodes: 'group library' },
    { heading: 'Tidying', order: 18, nodes: 'graph' },
  ],
  valueTypes: { field, mesh, number, vector, outline, table, light, camera, blocker, scene },
  parameterKinds: {
    points: {
      accepts: isPoints,
      requirement: 'a list of points like [[0, 0], [1, 0], [0, 1]]',
      control: () => import('$lib/editor/inspector/PointsField.svelte'),
    },
    formula: {
      accepts: (value) => typeof value === 'string',
      requirement: 'text, like "length(x, y, z) - 1"',
      control: () => import('$lib/editor/formula/FormulaField.svelte'),
    },
    sliders: {
      accepts: areSliders,
      requirement: `at most ${MOST_SLIDERS} numbers with names other than x, y, z, pi and tau, like {"size": 1} or {"size": {"value": 1, "min": 0, "max": 2}}`,
      control: () => import('$lib/editor/formula/SlidersField.svelte'),
    },
  },
  importers: [meshImporter, tableImporter],
  shelf: async () => ({ default: await (await import('$lib/editor/planes/shelf')).planeShelf() }),
  newNodes: {
    'export/atlas': async () => (await import('$lib/editor/exporting/new-nodes')).setUpExport,
    'export/mesh': async () => (await import('$lib/editor/exporting/new-nodes')).setUpExport,
    'scene/blocking-plane': async () => (await import('$lib/editor/planes/new-plane')).setUpPlane,
    'sdf/cut': async () => (await import('$lib/editor/planes/new-plane')).setUpCut,
    'sdf/fillet': async () => (await import('$lib/editor/finishing/sizes')).setUpSizes,
    'sdf/hollow': async () => (await import('$lib/editor/finishing/sizes')).setUpSizes,
  },
  examples: [
    {
      file: 'knot.json',
      title: 'Knot and pearl',
      summary: 'A mesh as a field, offset and blended',
      topic: 'Shapes',
    },
    {
      file: 'tea.json',
      title: 'Tea for one',
      summary: 'Revolved paths, a bend and blends',
      topic: 'Shapes',
    },
    {
      file: 'island.json',
      title: 'Floating island',
      summary: 'Noise, scattering, sun and sky',
      topic: 'Shapes',
    },
    {
      file: 'shrine.json',
      title: 'Shrine',
      summary: 'Twisted columns round a glowing fractal',
      topic: 'Shapes',
    },
    {
      file: 'sponge.json',
      title: 'Cutaway sponge',
      summary: 'A shell opened by a blocking plane',
      topic: 'Shapes',
    },
    {
      file: 'lava.json',
      title: 'Lava lamp',
      summary: 'Values driven by time; press play',
      topic: 'Shapes',
    },
    {
      file: 'carved-block.json',
      title: 'Carved block',
      summary: 'Intersection and difference',
      topic: 'Shapes',
    },
    {
      file: 'soap-dish.json',
      title: 'Soap dish',
      summary: 'From outlines to a file for printing',
      topic: 'Shapes',
    },
    {
      file: 'trophy.json',
      title: 'Trophy',
      summary: 'A cut scene, exported as a print and as a 3D texture',
      topic: 'Shapes',
    },
    {
      file: 'chest.json',
      title: 'Treasure chest',
      summary: 'A game asset, with its detail baked into maps',
      topic: 'Shapes',
    },
    {
      file: 'rook.json',
      title: 'Hollow rook',
      summary: 'Filleted, and hollowed for printing',
      topic: 'Shapes',
    },
    {
      file: 'vase.json',
      title: 'Fluted vase',
      summary: 'A formula with sliders',
      topic: 'Shapes',
    },
    {
      file: 'graded-lattice.json',
      title: 'Graded lattice',
      summary: 'A gyroid whose walls follow a formula',
      topic: 'Shapes',
    },
    {
      file: 'gems.json',
      title: 'Tumbled gems',
      summary: 'One group used three times, driven by numbers',
      topic: 'Shapes',
    },
  ],
});
