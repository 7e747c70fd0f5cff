import { defineNode } from '$lib/graph/define-node';
import { COUNT, LENGTH, SEED } from '../shared';
import { TERRAIN_OUTPUT } from './shared';

const SHARE = { kind: 'number', min: 0, max: 1, range: [0, 1] } as const;

export default defineNode({
  type: 'terrain/noise',
  title: 'Mountains',
  description: 'Makes a square terrain from noise.',
  keywords: 'terrain landscape hills heightmap generate island valley procedural land',
  heavy: true,
  inputs: {},
  outputs: TERRAIN_OUTPUT,
  params: {
    size: {
      ...LENGTH,
      default: 4000,
      range: [0, 20_000],
      main: true,
      help: 'The length of a side.',
    },
    height: {
      ...LENGTH,
      default: 700,
      range: [0, 3000],
      main: true,
      help: 'From the lowest point to the highest.',
    },
    peaks: {
      kind: 'number',
      default: 2.5,
      min: 0.1,
      max: 100,
      range: [1, 10],
      help: 'About how many hills lie along a side.',
    },
    ridges: { ...SHARE, default: 0.7, help: 'From round hills at 0 to sharp crests at 1.' },
    roughness: {
      ...SHARE,
      default: 0.45,
      help: 'How much the small forms count against the large.',
    },
    samples: {
      ...COUNT,
      default: 257,
      min: 2,
      max: 4097,
      range: [33, 1025],
      main: false,
      veryHeavyAt: 2049,
      help: 'Heights along a side.',
    },
    ...SEED,
  },
  statisticUnits: { cell: 'length' },
  async evaluate({ params, progress }) {
    const [{ mountains }, { buildTerrain }] = await Promise.all([
      import('$lib/features/terrain/mountains'),
      import('$lib/features/terrain/build'),
    ]);
    const cell = params.size / (params.samples - 1);
    const terrain = buildTerrain(mountains(params, progress), { cell: [cell, cell] });
    return { outputs: { terrain }, stats: { cell } };
  },
});
