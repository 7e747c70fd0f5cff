import { defineNode } from '$lib/graph/define-node';
import { CANVAS_LENGTH } from './shared';

export default defineNode({
  type: 'graph/note',
  title: 'Note',
  description: 'Text on the canvas, for whoever opens the graph next.',
  keywords: 'comment sticky annotation text memo label',
  inputs: {},
  outputs: {},
  params: {
    text: { kind: 'text', isLong: true, default: '', help: 'What it says.' },
    width: { ...CANVAS_LENGTH, default: 220, help: 'Or drag its lower right corner.' },
    height: { ...CANVAS_LENGTH, default: 110, help: 'Or drag its lower right corner.' },
  },
  evaluate: () => ({ outputs: {} }),
});
