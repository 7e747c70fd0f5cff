import { defineNode } from '$lib/graph/define-node';
import { AMOUNT } from '../shared';

export default defineNode({
  type: 'crowd/stability',
  title: 'Stability',
  description:
    'Says whether a group must settle into formation and how fast, and can pick its gains.',
  keywords: 'crowd laplacian eigenvalues convergence contraction tuning',
  heavy: true,
  inputs: { group: { type: 'walkers', help: 'The group to analyse.' } },
  outputs: {
    group: { type: 'walkers', help: 'The group, with the gains that were picked.' },
    eigenvalues: { type: 'table', help: 'Of the Laplacian of who watches whom.' },
  },
  params: {
    settlingTime: {
      ...AMOUNT,
      default: 0,
      range: [0, 20],
      unit: 's',
      main: true,
      help: 'Picks gains that bring a small error down to 2% in this time. At 0 the group keeps its own.',
    },
  },
  async evaluate({ inputs, params, progress }) {
    const { reportStability } = await import('$lib/features/crowd/stability');
    const { group, eigenvalues, ...rest } = await reportStability(
      inputs.group,
      params.settlingTime,
      progress,
    );
    const columns = [{ name: 'eigenvalue', cells: Float64Array.from(eigenvalues) }];
    return { outputs: { group, eigenvalues: { columns, rowCount: eigenvalues.length } }, ...rest };
  },
});
