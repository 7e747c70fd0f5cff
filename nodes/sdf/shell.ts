import { shell } from '$lib/field/kinds/shell';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT, LENGTH } from '../shared';
import { GRADING, GUIDE_INPUT, GUIDE_RANGE, withGrading } from './shared';

export default defineNode({
  type: 'sdf/shell',
  title: 'Shell',
  description: 'Hollows a field, leaving a wall.',
  keywords: 'onion hollow modifier solidify thickness thin',
  inputs: { ...FIELD_INPUT, ...GUIDE_INPUT },
  outputs: FIELD_OUTPUT,
  params: {
    thickness: { ...LENGTH, default: 0.05, range: [0, 0.3], main: true, help: 'Of the wall.' },
    side: {
      kind: 'choice',
      options: ['inside', 'middle', 'outside'],
      default: 'inside',
      help: 'Where the wall lies against the surface.',
    },
    endThickness: {
      ...LENGTH,
      ...GRADING,
      default: 0.1,
      range: [0, 0.3],
      help: 'With a guide, what Thickness changes to.',
    },
    ...GUIDE_RANGE,
  },
  evaluate({ inputs: { field, guide }, params }) {
    const { thickness, endThickness, side } = params;
    const outward = { inside: 0, middle: 0.5, outside: 1 }[side];
    const outer = outward * thickness;
    if (!guide) return { outputs: { field: shell(field, outer - thickness, outer) } };
    const grade = { ...params, guide, start: thickness, end: endThickness };
    return withGrading(({ gradedShell }) => gradedShell(field, grade, outward));
  },
});
