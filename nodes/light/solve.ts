import { solidScene } from '$lib/graph/solid-scene';
import { defineNode } from '$lib/graph/define-node';
import { valuesOfType } from '$lib/graph/sockets';
import { STUDIO } from '$lib/scene/lights';
import { COMPUTE, COUNT } from '../shared';
import { LIT_OUTPUTS } from './shared';

/** Enough for the shadow that a coated shape casts, and the light that it throws back. */
const STAND_IN_CELLS = 28;

export default defineNode({
  type: 'light/solve',
  title: 'Bounced light',
  description: 'Works out how light bounces between surfaces, once for every point of view.',
  keywords:
    'global illumination gi radiosity antiradiance solve indirect bake lightmap lightmass lumen bleeding',
  version: 2,
  heavy: true,
  inputs: {
    scene: {
      type: ['field', 'mesh', 'light', 'blocker'],
      list: true,
      help: 'Surfaces, lights and blocking planes. With no light and nothing that glows, the studio’s lights shine.',
    },
  },
  outputs: {
    ...LIT_OUTPUTS,
    suggestions: {
      type: 'table',
      help: 'Blocking planes that would save links, with the share that each saves.',
    },
  },
  params: {
    patches: {
      ...COUNT,
      default: 4000,
      min: 50,
      max: 200_000,
      range: [500, 20_000],
      veryHeavyAt: 50_000,
      help: 'About how many of the smallest patches cover the scene.',
    },
    bins: {
      ...COUNT,
      default: 128,
      min: 8,
      max: 2048,
      range: [32, 512],
      veryHeavyAt: 1024,
      main: false,
      help: 'How many directions are told apart. The nearest count that is twice a square is taken.',
    },
    bounces: {
      ...COUNT,
      default: 64,
      max: 1000,
      main: false,
      help: 'The most iterations. It stops sooner once the light has settled.',
    },
    glow: {
      kind: 'choice',
      options: ['shadowRays', 'links'],
      default: 'shadowRays',
      help: 'How light first leaves a glowing surface. Links need no visibility test at all, but suit only large surfaces.',
    },
    heuristic: {
      kind: 'choice',
      options: ['none', 'first', 'second', 'both'],
      default: 'none',
      group: 'Link removal',
      help: 'Guesses at occluded links from the links alone. Each makes some mistakes.',
    },
    dropDark: {
      kind: 'boolean',
      default: true,
      group: 'Link removal',
      help: 'Remove the links from patches that nothing lights. This changes no result.',
    },
    ...COMPUTE,
  },
  async evaluate({ inputs, params, ...services }) {
    const { splitByShading } = await import('$lib/field/split-shading');
    const splits = valuesOfType(inputs.scene, 'field').map(splitByShading);
    const sceneOf = (side: 'plain' | 'own') =>
      solidScene([
        ...splits
          .flatMap((split) => split[side] ?? [])
          .map((value) => ({ type: 'field', value }) as const),
        ...inputs.scene.filter(({ type }) => type !== 'field'),
      ]);
    const [{ field, meshes, lights }, { field: coated }] = [sceneOf('plain'), sceneOf('own')];
    if (!field && !coated && meshes.length === 0)
      throw new Error('Wire a field or a mesh into Scene, for the light to fall on.');
    const [{ solveLight }, { glows }, { smoothMesh }, { bakeColors }] = await Promise.all([
      import('$lib/features/light/solve'),
      import('$lib/features/light/surfaces/materials'),
      import('$lib/features/light/display/smooth'),
      import('$lib/features/light/display/baked'),
    ]);
    const { fieldToMesh } = await import('$lib/field/contour/to-mesh');
    const standIn =
      coated && (await fieldToMesh(coated, STAND_IN_CELLS, () => undefined, { levels: 0 })).mesh;
    const solids = { field, coated, meshes: standIn ? [...meshes, standIn] : meshes };
    const { solution, stats, steps, warnings } = await solveLight(
      {
        ...params,
        solids,
        lights: lights.length > 0 || glows(solids) ? lights : [...STUDIO.lamps, STUDIO.sky],
        planes: valuesOfType(inputs.scene, 'blocker').filter(({ blocks }) => blocks.light),
        dropsDark: params.dropDark,
        linksGlow: params.glow === 'links',
      },
      services,
    );
    const start = performance.now();
    const shown = smoothMesh(solution, (done, stage) => services.progress(0.8 + 0.2 * done, stage));
    const rows = solution.suggestions.map(({ position, rotation, width, height, share }) => [
      ...position,
      ...rotation,
      width,
      height,
      share,
    ]);
    const columns = [
      'x',
      'y',
      'z',
      'rotationX',
      'rotationY',
      'rotationZ',
      'width',
      'height',
      'share',
    ].map((name, column) => ({ name, cells: Float64Array.from(rows, (row) => row[column]) }));
    return {
      outputs: {
        light: { ...solution, shown },
        mesh: bakeColors(shown),
        suggestions: { columns, rowCount: rows.length },
      },
      stats: { ...stats, smoothingMs: performance.now() - start },
      warnings,
      plots: [
        {
          title: 'Light added',
          xLabel: 'Bounce',
          yLabel: 'Mean radiance',
          x: steps.map((_, index) => index + 1),
          series: [{ label: 'Added', color: '#f0dc78', y: steps.map((step) => step || null) }],
          isLogarithmic: true,
        },
      ],
    };
  },
});
