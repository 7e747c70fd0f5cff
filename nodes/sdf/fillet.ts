import { roughFillet } from '$lib/field/true-distance/rough-fillet';
import { defineNode } from '$lib/graph/define-node';
import { AMOUNT, FIELD_INPUT, FIELD_OUTPUT } from '../shared';
import { MEASURED_UNITS, outcomeOf, RESOLUTION } from './shared';

export default defineNode({
  type: 'sdf/fillet',
  title: 'Fillet',
  description: 'Rounds every inner or outer edge by a radius, as a rolling ball would.',
  keywords: 'round bevel soften smooth edges corners modifier opening closing',
  heavy: true,
  inputs: FIELD_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    radius: { ...AMOUNT, default: 0.08, range: [0, 0.3], main: true, help: 'Of the rounding.' },
    edges: {
      kind: 'choice',
      options: ['both', 'inner', 'outer'],
      default: 'both',
      main: true,
      help: 'Inner edges are creases, which it fills. Outer edges are ridges and corners, which it wears down.',
    },
    resolution: RESOLUTION,
  },
  statisticUnits: MEASURED_UNITS,
  draft: ({ inputs, params }) => ({
    field: roughFillet(inputs.field, params.radius, params.edges),
  }),
  async evaluate({ inputs: { field }, params: { radius, edges, resolution }, progress }) {
    if (radius === 0) return { outputs: { field } };
    const { fillet } = await import('$lib/field/true-distance/fillet');
    return outcomeOf(await fillet(field, radius, edges, resolution, progress));
  },
});
