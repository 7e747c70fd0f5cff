import { deformInPlace } from '$lib/field/deform';
import { twist } from '$lib/field/kinds/twist';
import { defineNode } from '$lib/graph/define-node';
import { AXIS, FIELD_INPUT, FIELD_OUTPUT } from '../shared';

/** The turns that take Y to each axis. */
const FRAMES = { x: [0, 0, -90], y: [0, 0, 0], z: [90, 0, 0] } as const;

export default defineNode({
  type: 'sdf/twist',
  title: 'Twist',
  description: 'Twists a field about an axis through its middle.',
  keywords: 'screw deform modifier spiral swirl wring',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    angle: {
      kind: 'number',
      default: 90,
      min: -3600,
      max: 3600,
      range: [-360, 360],
      unit: '°',
      main: true,
      help: 'From one end to the other.',
    },
    axis: { ...AXIS, help: 'The axis to twist about.' },
  },
  evaluate: ({ inputs, params }) => ({
    outputs: {
      field: deformInPlace(inputs.field, FRAMES[params.axis], (field, box) =>
        twist(field, box, params.angle),
      ),
    },
  }),
});
