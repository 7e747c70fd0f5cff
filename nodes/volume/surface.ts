import { rangeOf } from '$lib/core/arrays';
import { mix } from '$lib/core/geometry';
import { defineNode } from '$lib/graph/define-node';
import { BCC_FILTERS } from '$lib/features/volume/filters';
import { FIELD_OUTPUT, placeShape, SHAPE } from '../shared';
import { VOLUME_INPUT } from './shared';

export default defineNode({
  type: 'volume/surface',
  title: 'Iso-surface',
  description: 'Makes a field of the place where a volume has one value.',
  keywords: 'volume threshold level filter spline isosurface',
  heavy: true,
  converts: { outputs: ['field'] },
  inputs: VOLUME_INPUT,
  outputs: FIELD_OUTPUT,
  params: {
    filter: {
      kind: 'choice',
      options: BCC_FILTERS,
      default: 'dc-spline',
      main: true,
      help: 'How values between BCC samples are found. A Cartesian volume is always trilinear.',
    },
    level: {
      kind: 'number',
      default: 0.5,
      min: 0,
      max: 1,
      range: [0, 1],
      main: true,
      help: 'From the lowest value at 0 to the highest at 1. A baked field’s surface is where it was.',
    },
    inside: {
      kind: 'choice',
      options: ['above', 'below'],
      default: 'above',
      help: 'Which side of the level is solid.',
    },
    distances: {
      kind: 'boolean',
      default: true,
      help: 'Work out distances from the surface, which offsets and blends need. Turn it off to see the filter’s own surface.',
    },
    ...SHAPE,
  },
  async evaluate({ inputs: { volume }, params, progress }) {
    const { surfaceOf } = await import('$lib/features/volume/surface');
    const level = volume.isDistance
      ? 0
      : mix(...(volume.range ?? rangeOf(volume.values)), params.level);
    const inside = volume.isDistance ? 'below' : params.inside;
    const field = surfaceOf(
      volume,
      { filter: params.filter, level, inside, measures: params.distances },
      progress,
    );
    return { ...placeShape(field, params), stats: { value: level } };
  },
});
