import {
  formationOf,
  formationOfTable,
  FORMATIONS,
  MOST_WALKERS,
} from '$lib/features/crowd/formation';
import { COUPLINGS, type Walkers } from '$lib/features/crowd/walkers';
import { placesOf } from '$lib/features/nav/paths';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, COUNT, LENGTH, NON_NEGATIVE, SEED } from '../shared';

const GAIN = { kind: 'number', min: -100, max: 100, range: [0, 2], group: 'Control' } as const;

export default defineNode({
  type: 'crowd/group',
  title: 'Walking group',
  description: 'Walkers that follow a path, and keep formation and step by watching each other.',
  keywords:
    'crowd march formation people agents npc spawn spawner squad patrol guards enemies pedestrians',
  heavy: true,
  inputs: {
    paths: {
      type: 'paths',
      optional: true,
      help: 'They follow the first that was found. Without one they walk along X.',
    },
    places: {
      type: 'table',
      optional: true,
      help: 'A formation of your own: a row for each walker, with the columns across and behind.',
    },
  },
  outputs: { group: { type: 'walkers', help: 'To simulate or to analyse.' } },
  params: {
    count: {
      ...COUNT,
      default: 16,
      max: MOST_WALKERS,
      range: [1, 100],
      veryHeavyAt: 5000,
      help: 'How many walk.',
    },
    formation: {
      kind: 'choice',
      options: FORMATIONS,
      default: 'grid',
      main: true,
      help: 'The shape that they keep.',
    },
    abreast: {
      ...COUNT,
      default: 0,
      min: 0,
      main: false,
      help: 'How many walk side by side in a grid. At 0 it is square.',
    },
    spacing: { ...LENGTH, default: 1, range: [0.5, 3], help: 'From one to the next.' },
    color: { kind: 'color', default: '#d9534a', main: true, help: 'Of their shirts and trails.' },
    coupling: {
      kind: 'choice',
      options: COUPLINGS,
      default: 'all-to-all',
      group: 'Control',
      help: 'Whom each one watches.',
    },
    neighbors: {
      ...COUNT,
      default: 4,
      max: 32,
      main: false,
      group: 'Control',
      help: 'How many count as nearest.',
    },
    stepLength: {
      ...GAIN,
      default: 0.6,
      help: 'How strongly a walker that is out of place changes its step, by half at most.',
    },
    stepFrequency: {
      ...GAIN,
      default: 0,
      range: [0, 5],
      help: 'How strongly it changes its cadence for the same reason.',
    },
    phase: { ...GAIN, default: 0.7, help: 'How strongly it falls into step.' },
    heading: { ...GAIN, default: 4, range: [0, 8], help: 'How quickly it turns towards its lane.' },
    saturation: {
      ...AMOUNT,
      default: 0,
      range: [0, 3],
      group: 'Control',
      help: 'A gap counts for no more than this. At 0 there is no limit.',
    },
    speed: {
      ...LENGTH,
      default: 1.3,
      min: 0.01,
      max: 20,
      range: [0.3, 3],
      group: 'Gait',
      unit: 'length/s',
      help: 'When undisturbed.',
    },
    stride: { ...LENGTH, default: 1.4, min: 0.1, group: 'Gait', help: 'The length of two steps.' },
    unevenness: {
      ...NON_NEGATIVE,
      default: 0.15,
      max: 0.9,
      group: 'Gait',
      help: 'By what share the speed rises and falls within a step.',
    },
    disorder: {
      ...AMOUNT,
      default: 0.2,
      range: [0, 2],
      group: 'Start',
      help: 'How far from their places they start.',
    },
    shuffle: {
      kind: 'boolean',
      default: false,
      group: 'Start',
      help: 'They start in each other’s places.',
    },
    seed: { ...SEED.seed, group: 'Start' },
  },
  async evaluate({ inputs: { paths, places }, params }) {
    const { count, formation: shape, abreast, spacing, shuffle, ...rest } = params;
    const formation = places
      ? formationOfTable(places)
      : formationOf({ shape, count, abreast, spacing });
    const group: Walkers = { ...rest, ...formation, isShuffled: shuffle };
    const stats = { walkers: formation.across.length };
    if (!paths) return { outputs: { group }, stats };
    const way = paths.paths
      .map((path) => placesOf({ ...path, turns: undefined }))
      .find(({ length }) => length > 1);
    if (!way) throw new Error('There is no path to follow.');
    const [{ layTrack, narrowestOf }, { ELBOW_ROOM, halfWidthOf }] = await Promise.all([
      import('$lib/features/crowd/lay-track'),
      import('$lib/features/crowd/world'),
    ]);
    const track = layTrack(paths.graph, way, halfWidthOf(group) + ELBOW_ROOM);
    return {
      outputs: { group: { ...group, track } },
      stats: { ...stats, narrowest: narrowestOf(track) },
    };
  },
});
