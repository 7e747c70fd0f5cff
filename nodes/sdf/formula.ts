import { isEmpty, isFiniteBox } from '$lib/core/geometry';
import { boundsOf } from '$lib/field/bounds';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_OUTPUT, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/formula',
  title: 'Formula',
  description: 'A shape of your own, which is solid where a formula of x, y and z is negative.',
  keywords: 'expression equation implicit maths math function custom script',
  heavy: true,
  isQuick: ({ fields }) => fields.reduce((sum, { shapeCount }) => sum + shapeCount, 0) <= 8,
  // A first input of fields would make it a folder of parts.
  inputs: {
    numbers: {
      type: 'number',
      list: true,
      optional: true,
      help: 'In the formula they are `number1`, `number2` and so on.',
    },
    fields: {
      type: 'field',
      list: true,
      optional: true,
      help: 'Their distances are `field1`, `field2` and so on.',
    },
  },
  outputs: FIELD_OUTPUT,
  params: {
    formula: {
      kind: 'formula',
      default: 'length(x, y, z) - 0.5',
      help: 'Negative inside the shape. It need not be a true distance.',
    },
    sliders: {
      kind: 'sliders',
      default: {},
      help: 'Numbers that the formula can use by their names.',
    },
    ...SHAPE,
  },
  async evaluate({ inputs, params }) {
    const { formulaField } = await import('$lib/field/formula/formula-field');
    const { field, warnings } = formulaField(
      params.formula,
      params.sliders,
      inputs.fields,
      inputs.numbers,
    );
    const box = boundsOf(field);
    const solid = isEmpty(box) ? 'empty' : isFiniteBox(box) ? 'finite' : 'endless';
    return { ...placeShape(field, params), stats: { solid }, warnings };
  },
});
