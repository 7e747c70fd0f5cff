import { deformInPlace } from '$lib/field/deform';
import { bend } from '$lib/field/kinds/bend';
import { defineNode } from '$lib/graph/define-node';
import { AXIS, FIELD_INPUT, FIELD_OUTPUT } from '../shared';

/** The turns that take X to each axis. */
const FRAMES = { x: [0, 0, 0], y: [0, 0, -90], z: [0, -90, 0] } as const;

export default defineNode({
  type: 'sdf/bend',
  title: 'Bend',
  description: 'Bends a field along an arc, keeping its length.',
  keywords: 'curve arch deform modifier curl warp arc',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    angle: {
      kind: 'number',
      default: 60,
      min: -360,
      max: 360,
      range: [-180, 180],
      unit: '°',
      main: true,
      help: 'From one end to the other.',
    },
    axis: {
      ...AXIS,
      default: 'x',
      help: 'The axis that is bent: X and Z curl up, and Y curls towards +X.',
    },
  },
  evaluate({ inputs, params }) {
    const warnings: string[] = [];
    const field = deformInPlace(inputs.field, FRAMES[params.axis], (centered, box) => {
      const bent = bend(centered, box, params.angle);
      if (bent.isFolded)
        warnings.push('The field is too thick for this angle, so its inner side is crushed.');
      return bent.field;
    });
    return { outputs: { field }, warnings };
  },
});
