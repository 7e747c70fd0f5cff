import { shell } from '$lib/field/kinds/shell';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_INPUT, FIELD_OUTPUT, LENGTH } from '../shared';
import { MEASURED_UNITS, outcomeOf, RESOLUTION } from './shared';

export default defineNode({
  type: 'sdf/hollow',
  title: 'Hollow',
  description: 'Hollows a field for printing, with an even wall and drain holes.',
  keywords: 'print resin powder sla sls escape vent cavity lighten modifier',
  heavy: true,
  inputs: {
    ...FIELD_INPUT,
    holes: {
      type: 'vector',
      list: true,
      optional: true,
      help: 'More drain holes. Each goes through the wall where that is nearest.',
    },
  },
  outputs: FIELD_OUTPUT,
  params: {
    thickness: { ...LENGTH, default: 0.05, range: [0, 0.3], main: true, help: 'Of the wall.' },
    holeDiameter: {
      ...LENGTH,
      default: 0.1,
      range: [0, 0.3],
      main: true,
      help: 'Of every drain hole.',
    },
    drainLowest: {
      kind: 'boolean',
      default: true,
      help: 'Gives each cavity a hole at its lowest point.',
    },
    resolution: RESOLUTION,
  },
  statisticUnits: { ...MEASURED_UNITS, volumeSaved: 'length³' },
  draft: ({ inputs, params }) => ({ field: shell(inputs.field, -params.thickness, 0) }),
  async evaluate({ inputs: { field, holes = [] }, params, progress }) {
    const { hollow } = await import('$lib/field/true-distance/hollow');
    return outcomeOf(await hollow(field, { ...params, holes }, progress));
  },
});
