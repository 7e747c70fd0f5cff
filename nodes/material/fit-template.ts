import { defineNode } from '$lib/graph/define-node';
import { mapPositions } from '$lib/mesh/mesh';
import { NON_NEGATIVE } from '../shared';

export default defineNode({
  type: 'material/fit-template',
  title: 'Fit template',
  description:
    'Turns and bends a template, and its core with it, onto a target that may be only a piece.',
  keywords: 'icp register align bezier deform tooth restoration shrinkwrap morph wrap',
  heavy: true,
  inputs: {
    template: {
      type: 'mesh',
      help: 'A whole shape, facing within about 30° of the way that the target does.',
    },
    core: { type: 'mesh', optional: true, help: 'The template’s core.' },
    target: { type: 'mesh', help: 'The shape or piece to fit.' },
  },
  outputs: {
    whole: { type: 'mesh', help: 'The fitted template.' },
    core: { type: 'mesh', help: 'The fitted core. It is empty if none was wired in.' },
  },
  params: {
    start: {
      kind: 'choice',
      options: ['size', 'center', 'placed'],
      default: 'size',
      main: true,
      help: 'First match the target’s size and centre, its centre alone, or neither, which suits a piece.',
    },
    stiffness: {
      ...NON_NEGATIVE,
      default: 0.01,
      min: 1e-6,
      range: [0, 0.1],
      main: true,
      help: 'How much bending is resisted.',
    },
  },
  statisticUnits: { rigidError: 'length', error: 'length' },
  async evaluate({ inputs: { template, core, target }, params, progress }) {
    const { fitTemplate } = await import('$lib/mesh/fit/fit-template');
    const { move, ...stats } = fitTemplate(template, target, params, progress);
    const nothing = { positions: new Float64Array(), indices: new Uint32Array() };
    return {
      outputs: { whole: mapPositions(template, move), core: mapPositions(core ?? nothing, move) },
      stats,
    };
  },
});
