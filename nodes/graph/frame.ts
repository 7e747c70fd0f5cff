import { defineNode } from '$lib/graph/define-node';
import { CANVAS_LENGTH } from './shared';

export default defineNode({
  type: 'graph/frame',
  title: 'Frame',
  description: 'A named backdrop that takes the nodes on it along when it moves.',
  keywords: 'backdrop box section organise organize label',
  inputs: {},
  outputs: {},
  params: {
    color: { kind: 'color', default: '#7ab3f7', help: 'Its tint.' },
    width: { ...CANVAS_LENGTH, default: 460, help: 'Or drag its lower right corner.' },
    height: { ...CANVAS_LENGTH, default: 260, help: 'Or drag its lower right corner.' },
  },
  evaluate: () => ({ outputs: {} }),
});
