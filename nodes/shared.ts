/** Parameters that many nodes have, so that they read and behave alike everywhere. */
import { CLAY_HEX, colorFromHex } from '$lib/core/color';
import { scale, type Vector } from '$lib/core/geometry';
import type { Field } from '$lib/field/field';
import type { Blend } from '$lib/field/kinds/combine';
import { paint } from '$lib/field/kinds/paint';
import { transform } from '$lib/field/kinds/transform';
import type { ParameterValues } from '$lib/graph/define-node';

/** For a number that is no length, or has a unit of its own. */
export const POSITIVE = { kind: 'number', min: 1e-9, range: [0, 2] } as const;
export const NON_NEGATIVE = { kind: 'number', min: 0, range: [0, 0.5] } as const;
/** A length in the project's unit that must be above zero. */
export const LENGTH = { ...POSITIVE, unit: 'length' } as const;
/** A length that may be zero. */
export const AMOUNT = { ...NON_NEGATIVE, unit: 'length' } as const;

export const POSITION = {
  position: {
    kind: 'vector',
    default: [0, 0, 0],
    range: [-2, 2],
    group: 'Placement',
    unit: 'length',
    help: 'Where its centre is.',
  },
} as const;

export const PLACEMENT = {
  ...POSITION,
  rotation: {
    kind: 'vector',
    default: [0, 0, 0],
    range: [-180, 180],
    unit: '°',
    group: 'Placement',
    help: 'Turns about X, then Y, then Z.',
  },
} as const;

const SHARE = { kind: 'number', min: 0, max: 1, range: [0, 1], group: 'Material' } as const;

export const MATERIAL = {
  color: {
    kind: 'color',
    default: CLAY_HEX,
    main: true,
    group: 'Material',
    help: 'The colour of the surface.',
  },
  roughness: { ...SHARE, default: 0.5, help: 'From polished at 0 to matt at 1.' },
  metalness: { ...SHARE, default: 0, help: 'At 1 it reflects in its own colour, as a metal does.' },
  emission: {
    ...SHARE,
    default: 0,
    max: undefined,
    range: [0, 4],
    help: 'How brightly it glows in its colour.',
  },
} as const;

export function painted(field: Field, params: ParameterValues<typeof MATERIAL>): Field {
  const color = colorFromHex(params.color);
  return paint(field, { ...params, color, emission: scale(color, params.emission) });
}

/** What every shape has besides its own sizes. */
export const SHAPE = { ...PLACEMENT, ...MATERIAL } as const;

export const placeShape = (
  shape: Field,
  params: ParameterValues<typeof SHAPE>,
): { outputs: { field: Field } } => ({
  outputs: { field: painted(transform(shape, params.position, params.rotation), params) },
});

export const FIELD_INPUT = { field: { type: 'field', help: 'The field to change.' } } as const;
export const FIELD_OUTPUT = { field: { type: 'field', help: 'The resulting field.' } } as const;
export const MESH_UNITS = { min: 'length', max: 'length', area: 'length²' } as const;
export const MESH_OUTPUT = { mesh: { type: 'mesh', help: 'The triangles.' } } as const;

export const BLEND = {
  blend: {
    ...AMOUNT,
    default: 0,
    main: true,
    help: 'How wide the join is; 0 leaves a sharp crease.',
  },
  style: {
    kind: 'choice',
    options: ['round', 'chamfer'],
    default: 'round',
    help: 'The shape of the join.',
  },
} as const;

export const blendOf = ({ blend, style }: ParameterValues<typeof BLEND>): Blend => ({
  width: blend,
  chamfer: style === 'chamfer',
});

export const COMPUTE = {
  compute: {
    kind: 'choice',
    options: ['auto', 'cpu', 'gpu'],
    default: 'auto',
    help: 'Where the bulk of the work runs. Auto takes a hardware GPU if the job is large enough to be quicker there.',
  },
} as const;

export const ANY_NUMBER = { kind: 'number', range: [-2, 2], main: true } as const;
export const COUNT = { kind: 'number', integer: true, min: 1, range: [1, 16], main: true } as const;
export const AXIS = { kind: 'choice', options: ['x', 'y', 'z'], default: 'y', main: true } as const;

export const MAP_SIZE = {
  ...COUNT,
  default: 1024,
  min: 32,
  max: 4096,
  range: [128, 2048],
  veryHeavyAt: 4096,
} as const;

export const SEED = {
  seed: {
    ...COUNT,
    default: 1,
    min: 0,
    max: 1e6,
    range: [0, 40],
    main: false,
    help: 'Each seed gives another pattern.',
  },
} as const;

export const OCTAVES = {
  octaves: {
    ...COUNT,
    default: 3,
    max: 8,
    range: [1, 6],
    main: false,
    help: 'How many ever finer layers of noise there are.',
  },
} as const;

export const OUTLINE_INPUT = { outline: { type: 'outline', help: 'The flat shape.' } } as const;
export const OUTLINE_OUTPUT = {
  outline: { type: 'outline', help: 'To extrude or revolve.' },
} as const;

export const LAMP = {
  color: { kind: 'color', default: '#fff4e5', main: true, help: 'The colour of the light.' },
  shadows: { kind: 'boolean', default: true, help: 'Whether shapes cast shadows in it.' },
  softness: {
    ...NON_NEGATIVE,
    default: 0.07,
    max: 1,
    range: [0, 0.3],
    help: 'How quickly its shadows blur with distance.',
  },
} as const;

export const lightColor = (hex: string, strength: number): Vector =>
  scale(colorFromHex(hex), strength);
