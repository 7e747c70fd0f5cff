import { durationOf } from '$lib/features/crowd/crowd';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, COMPUTE, LENGTH } from '../shared';

export default defineNode({
  type: 'crowd/simulate',
  title: 'Simulate crowd',
  description: 'Walks groups along their paths, clear of each other, and records it.',
  keywords: 'march people agents run trails npc steering avoidance flock boids ai simulation',
  heavy: true,
  review: async () => (await import('$lib/features/crowd/review')).reviewCrowd,
  converts: { outputs: ['crowd'] },
  inputs: { groups: { type: 'walkers', list: true, help: 'All who share the ground.' } },
  outputs: { crowd: { type: 'crowd', help: 'Every moment of it. A viewer shows its trails.' } },
  params: {
    duration: {
      ...LENGTH,
      default: 40,
      max: 3600,
      range: [1, 120],
      unit: 's',
      main: true,
      veryHeavyAt: 600,
      help: 'It stops here, or once all have arrived.',
    },
    radius: { ...AMOUNT, default: 0.22, help: 'Of a body. At 0 they pass through each other.' },
    ...COMPUTE,
  },
  async evaluate({ inputs: { groups }, params, progress }) {
    const [{ createWorld }, { simulate, simulationJob }, { computeOn }] = await Promise.all([
      import('$lib/features/crowd/world'),
      import('$lib/features/crowd/simulate'),
      import('$lib/gpu/compute'),
    ]);
    const world = createWorld(groups, params.radius, params.duration);
    const { result, ranOn, warnings } = await computeOn(
      params.compute,
      simulationJob(world, params.duration),
      (device) => simulate(world, params.duration, progress, device),
    );
    if (
      groups.some(
        (group) => Math.min(group.stepLength, group.stepFrequency, group.phase, group.heading) < 0,
      )
    ) {
      warnings.push('A group has a negative gain, so it falls apart.');
    }
    const { crowd, arrived } = result;
    return {
      outputs: { crowd },
      stats: { walkers: world.count, arrived, seconds: durationOf(crowd), ranOn },
      warnings,
    };
  },
});
