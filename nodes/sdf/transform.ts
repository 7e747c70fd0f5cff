import { shiftAbout } from '$lib/core/affine';
import { transform } from '$lib/field/kinds/transform';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT, PLACEMENT } from '../shared';

export default defineNode({
  type: 'sdf/transform',
  title: 'Transform',
  description: 'Scales a field, then turns it, then moves it.',
  keywords: 'move translate rotate resize modifier position scale location grab pivot parent empty',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    position: { ...PLACEMENT.position, main: true, unit: 'length', help: 'How far it moves.' },
    rotation: PLACEMENT.rotation,
    scale: {
      kind: 'vector',
      default: [1, 1, 1],
      range: [0, 3],
      axes: 'xyz',
      group: 'Placement',
      help: 'A factor for each axis. When they differ, distances become lower bounds.',
    },
    pivot: { ...PLACEMENT.position, help: 'The point that it scales and turns about.' },
  },
  evaluate: ({ inputs, params: { position, rotation, scale, pivot } }) => ({
    outputs: {
      field: transform(inputs.field, shiftAbout(pivot, position, rotation, scale), rotation, scale),
    },
  }),
});
