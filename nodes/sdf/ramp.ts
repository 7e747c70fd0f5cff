import { degrees } from '$lib/core/geometry';
import { extrude } from '$lib/field/kinds/swept';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_OUTPUT, LENGTH, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/ramp',
  title: 'Ramp',
  description: 'A wedge, which climbs along its own X.',
  keywords: 'level blockout slope wedge incline roof',
  statisticUnits: { slope: '°' },
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    size: {
      ...LENGTH,
      kind: 'vector',
      default: [2, 1, 1],
      range: [0, 6],
      main: true,
      axes: 'xyz',
      help: 'Its length, height and width.',
    },
    ...SHAPE,
  },
  evaluate({ params }) {
    const [length, height, width] = params.size;
    const [x, y] = [length / 2, height / 2];
    const points = [
      [-x, -y],
      [x, -y],
      [x, y],
    ] as const;
    return {
      ...placeShape(extrude({ points, isClosed: true, margin: 0 }, width), params),
      stats: { slope: degrees(Math.atan2(height, length)) },
    };
  },
});
