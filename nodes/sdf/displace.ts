import { displace } from '$lib/field/kinds/displace';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT, LENGTH, OCTAVES, SEED } from '../shared';
import { GRADING, GUIDE_INPUT, GUIDE_RANGE, withGrading } from './shared';

export default defineNode({
  type: 'sdf/displace',
  title: 'Displace',
  description: 'Roughens a surface with noise.',
  keywords: 'noise rock bump modifier rough lumpy displacement distort perlin organic',
  inputs: { ...FIELD_INPUT, ...GUIDE_INPUT },
  outputs: FIELD_OUTPUT,
  params: {
    amount: {
      kind: 'number',
      default: 0.06,
      range: [0, 0.3],
      main: true,
      unit: 'length',
      help: 'The most that the surface moves in or out.',
    },
    size: {
      ...LENGTH,
      default: 0.3,
      range: [0, 1],
      main: true,
      help: 'The width of the largest bumps.',
    },
    ...OCTAVES,
    ...SEED,
    endAmount: {
      ...GRADING,
      default: 0,
      range: [0, 0.3],
      unit: 'length',
      help: 'With a guide, what Amount changes to.',
    },
    ...GUIDE_RANGE,
  },
  evaluate({ inputs: { field, guide }, params }) {
    const { amount, size, octaves, seed } = params;
    if (!guide) return { outputs: { field: displace(field, amount, size, octaves, seed) } };
    const grade = { ...params, guide, start: amount, end: params.endAmount };
    return withGrading(({ gradedDisplace }) => gradedDisplace(field, grade, size, octaves, seed));
  },
});
