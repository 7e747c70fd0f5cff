import { defineNode } from '$lib/graph/define-node';
import { cutByBlockers } from '$lib/scene/blocker';
import { FIELD_INPUT, FIELD_OUTPUT } from '../shared';

export default defineNode({
  type: 'sdf/cut',
  title: 'Cut',
  description: 'Takes away what lies in front of blocking planes.',
  keywords: 'section slice clip bisect trim knife chop half split',
  inputs: {
    ...FIELD_INPUT,
    planes: { type: 'blocker', list: true, help: 'Those that block geometry cut it.' },
  },
  outputs: FIELD_OUTPUT,
  params: {},
  evaluate: ({ inputs: { field, planes } }) => ({
    outputs: { field: cutByBlockers(field, planes) },
    warnings: planes.some(({ blocks }) => blocks.geometry)
      ? []
      : ['Nothing is cut: turn on Geometry for a plane.'],
  }),
});
