import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, LENGTH } from '../shared';

export default defineNode({
  type: 'crowd/figures',
  title: 'Walking figures',
  description: 'Shows a crowd at the viewport’s clock, which you can play, pause and scrub.',
  keywords: 'crowd people animate characters npc humans mannequin player animation',
  usesTime: true,
  converts: { outputs: ['figures'] },
  inputs: { crowd: { type: 'crowd', help: 'The recording.' } },
  outputs: { figures: { type: 'figures', help: 'To show in a viewer.' } },
  params: {
    start: {
      ...AMOUNT,
      default: 0,
      range: [0, 30],
      unit: 's',
      main: true,
      help: 'Added to the clock, which stands at 0 on the command line.',
    },
    height: { ...LENGTH, default: 1.7, range: [0.5, 3], help: 'Of a figure.' },
  },
  async evaluate({ inputs: { crowd }, params: { start, height }, time }) {
    const figures = (await import('$lib/features/crowd/figures')).figuresAt(
      crowd,
      start + time,
      height,
    );
    return { outputs: { figures: { ...figures, duration: figures.duration - start } } };
  },
});
