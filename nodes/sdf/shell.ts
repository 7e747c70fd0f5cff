import { shell } from '$lib/field/kinds/shell';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT, LENGTH } from '../shared';

export default defineNode({
  type: 'sdf/shell',
  title: 'Shell',
  description: 'Hollows a field, leaving a wall.',
  keywords: 'onion hollow modifier solidify thickness thin',
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    thickness: { ...LENGTH, default: 0.05, range: [0, 0.3], main: true, help: 'Of the wall.' },
    side: {
      kind: 'choice',
      options: ['inside', 'middle', 'outside'],
      default: 'inside',
      help: 'Where the wall lies against the surface.',
    },
  },
  evaluate({ inputs, params: { thickness, side } }) {
    const outer = thickness * { inside: 0, middle: 0.5, outside: 1 }[side];
    return { outputs: { field: shell(inputs.field, outer - thickness, outer) } };
  },
});
