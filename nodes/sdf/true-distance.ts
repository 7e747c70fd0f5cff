import { exactnessOf, isTrueOver } from '$lib/field/true-distance/exactness';
import type { Field } from '$lib/field/field';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT } from '../shared';
import { MEASURED_UNITS, outcomeOf, RESOLUTION } from './shared';

const isTrue = (field: Field): boolean => isTrueOver(exactnessOf(field), -Infinity, Infinity);

export default defineNode({
  type: 'sdf/true-distance',
  title: 'True distance',
  description: 'Keeps a field’s surface, and makes its values the real distances from that.',
  keywords: 'redistance reinitialize reinitialise exact euclidean normalize repair seam modifier',
  heavy: true,
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    resolution: { ...RESOLUTION, main: true },
    reach: {
      kind: 'number',
      default: 15,
      min: 0,
      max: 200,
      range: [0, 100],
      unit: '%',
      help: 'How far outside to measure, as a share of the longest side. Further off, values fall a little short.',
    },
  },
  statisticUnits: MEASURED_UNITS,
  isQuick: ({ field }) => isTrue(field),
  draft: ({ inputs }) => inputs,
  evaluate({ inputs: { field }, params: { resolution, reach }, progress }) {
    if (isTrue(field)) return { outputs: { field } };
    return import('$lib/field/true-distance/offsets')
      .then(({ trueDistances }) => trueDistances(field, reach / 100, resolution, progress))
      .then(outcomeOf);
  },
});
