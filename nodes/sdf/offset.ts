import { offset } from '$lib/field/kinds/offset';
import { exactnessOf, isTrueOver } from '$lib/field/true-distance/exactness';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT } from '../shared';
import {
  GRADING,
  GUIDE_INPUT,
  GUIDE_RANGE,
  MEASURED_UNITS,
  MEASURING,
  outcomeOf,
  shiftBy,
  withGrading,
  type GuidedInputs,
} from './shared';

function mustMeasure(
  { field, guide }: GuidedInputs,
  { measure, distance, endDistance }: { measure: boolean; distance: number; endDistance: number },
): boolean {
  const amounts = guide ? [distance, endDistance] : [distance];
  const [least, most] = [Math.min(...amounts), Math.max(...amounts)];
  // Growing a shape opens no false walls, and stored graphs count on how it treats their edges.
  return measure && least < 0 && !isTrueOver(exactnessOf(field), least, most);
}

export default defineNode({
  type: 'sdf/offset',
  title: 'Offset',
  description: 'Moves the surface outward, or inward.',
  keywords: 'grow shrink inflate dilate erode modifier fatten thicken expand puff',
  version: 2,
  heavy: true,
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
    ...MEASURING,
  },
  statisticUnits: MEASURED_UNITS,
  isQuick: (inputs, params) => !mustMeasure(inputs, params),
  draft: ({ inputs: { field, guide }, params }) =>
    guide ? undefined : { field: offset(field, params.distance) },
  evaluate({ inputs, params, progress }) {
    const { field, guide } = inputs;
    const { distance, endDistance, resolution } = params;
    if (mustMeasure(inputs, params)) {
      return Promise.all([
        import('$lib/field/true-distance/offsets'),
        shiftBy(1, distance, endDistance, guide, params),
      ])
        .then(([{ trueOffset }, shift]) => trueOffset(field, shift, resolution, progress))
        .then(outcomeOf);
    }
    if (!guide) return { outputs: { field: offset(field, distance) } };
    const grade = { ...params, guide, start: distance, end: endDistance };
    return withGrading(({ gradedOffset }) => gradedOffset(field, grade));
  },
});
