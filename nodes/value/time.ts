import { mix } from '$lib/core/geometry';
import { defineNode } from '$lib/graph/define-node';
import { LENGTH, ANY_NUMBER } from '../shared';

export default defineNode({
  type: 'value/time',
  title: 'Time',
  description: 'The viewport’s clock, for things that move when it plays.',
  keywords: 'animate animation clock oscillate keyframe timeline loop wave motion',
  usesTime: true,
  inputs: {},
  outputs: {
    time: { type: 'number', help: 'Seconds, times Speed.' },
    wave: { type: 'number', help: 'Swings smoothly between Low and High.' },
  },
  params: {
    speed: { ...ANY_NUMBER, default: 1, help: 'How much Time grows in a second.' },
    start: {
      kind: 'number',
      default: 0,
      range: [0, 10],
      unit: 's',
      help: 'Added to the clock, which stands at 0 on the command line.',
    },
    period: {
      ...LENGTH,
      default: 4,
      range: [0, 10],
      unit: 's',
      group: 'Wave',
      help: 'How long it takes there and back.',
    },
    low: { ...ANY_NUMBER, default: 0, main: false, group: 'Wave', help: 'Where it starts.' },
    high: { ...ANY_NUMBER, default: 1, main: false, group: 'Wave', help: 'Where it turns.' },
  },
  evaluate({ params: { speed, start, period, low, high }, time }) {
    const swing = (1 - Math.cos((2 * Math.PI * (start + time)) / period)) / 2;
    return { outputs: { time: speed * (start + time), wave: mix(low, high, swing) } };
  },
});
