import { trajectories } from '$lib/features/crowd/crowd';
import { defineNode } from '$lib/graph/define-node';
import { LENGTH } from '../shared';

export default defineNode({
  type: 'crowd/trajectories',
  title: 'Trajectories',
  description: 'Lists where each walker was at each moment, as a table to export as CSV.',
  keywords: 'crowd tracks positions record log',
  heavy: true,
  converts: { outputs: ['table'] },
  inputs: { crowd: { type: 'crowd', help: 'The recording.' } },
  outputs: {
    table: { type: 'table', help: 'Time, group, walker, place, heading, phase and step length.' },
  },
  params: {
    interval: {
      ...LENGTH,
      default: 0.2,
      range: [0.05, 2],
      unit: 's',
      main: true,
      help: 'From one moment to the next.',
    },
  },
  evaluate({ inputs: { crowd }, params }) {
    const table = trajectories(crowd, params.interval);
    return { outputs: { table }, stats: { rows: table.rowCount } };
  },
});
