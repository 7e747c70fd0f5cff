import { offset } from '$lib/field/kinds/offset';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT } from '../shared';
import { GRADING, GUIDE_INPUT, GUIDE_RANGE, withGrading } from './shared';

export default defineNode({
  type: 'sdf/offset',
  title: 'Offset',
  description: 'Moves the surface outward, or inward.',
  keywords:
    'grow shrink inflate dilate erode round modifier bevel fillet fatten thicken expand puff',
  inputs: { ...FIELD_INPUT, ...GUIDE_INPUT },
  outputs: FIELD_OUTPUT,
  params: {
    distance: {
      kind: 'number',
      default: 0.05,
      range: [-0.25, 0.25],
      main: true,
      unit: 'length',
      help: 'Positive grows it, and negative shrinks it.',
    },
    endDistance: {
      ...GRADING,
      default: 0,
      range: [-0.25, 0.25],
      unit: 'length',
      help: 'With a guide, what Distance changes to.',
    },
    ...GUIDE_RANGE,
  },
  evaluate({ inputs: { field, guide }, params }) {
    if (!guide) return { outputs: { field: offset(field, params.distance) } };
    const grade = { ...params, guide, start: params.distance, end: params.endDistance };
    return withGrading(({ gradedOffset }) => gradedOffset(field, grade));
  },
});
