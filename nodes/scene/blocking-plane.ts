import { placement } from '$lib/core/affine';
import { defineNode } from '$lib/graph/define-node';
import { LENGTH, PLACEMENT } from '../shared';

const SWITCH = { kind: 'boolean', main: true, group: 'Blocks' } as const;

export default defineNode({
  type: 'scene/blocking-plane',
  title: 'Blocking plane',
  description:
    'A rectangle that blocks what its switches say. It shows as a guide, and in no picture.',
  keywords: 'door cut section barrier gate shut blocker invisible portal occluder',
  inputs: {},
  outputs: { plane: { type: 'blocker', help: 'The plane, with its switches.' } },
  params: {
    width: { ...LENGTH, default: 1.5, main: true, axes: 'x', help: 'Along its own X.' },
    height: { ...LENGTH, default: 1.5, main: true, axes: 'y', help: 'Along its own Y.' },
    geometry: {
      ...SWITCH,
      default: false,
      help: 'Cut away what lies in front of it, in a Viewer or a Cut node.',
    },
    depth: {
      ...LENGTH,
      default: 1,
      axes: 'z',
      group: 'Blocks',
      help: 'How far in front of it geometry is cut away.',
    },
    routes: {
      ...SWITCH,
      default: true,
      help: 'Cut the links that cross it, in a Block routes or One-way gate node.',
    },
    light: {
      ...SWITCH,
      default: true,
      help: 'Cut the links and the light that cross it, in a Bounced light node.',
    },
    ...PLACEMENT,
  },
  evaluate({ params: { position, rotation, width, height, depth, ...blocks } }) {
    return {
      outputs: { plane: { frame: placement(position, rotation), width, height, depth, blocks } },
    };
  },
});
