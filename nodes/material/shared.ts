/** Sockets and parameters that the material nodes share. */
import { LENGTH, POSITIVE } from '../shared';

export const MATERIAL_INPUT = {
  material: { type: 'material', help: 'One layer, or a stack of them.' },
} as const;
export const MATERIAL_OUTPUT = {
  material: { type: 'material', help: 'To stack, measure, or put on a body.' },
} as const;
export const BODY_INPUT = { body: { type: 'body', help: 'The shape, from a Body node.' } } as const;

export const THICKNESS = {
  thickness: {
    ...LENGTH,
    default: 1,
    max: 1e6,
    range: [0, 4],
    unit: 'mm',
    main: true,
    help: 'On a body the last layer fills all that the others leave.',
  },
} as const;

export const LAYER = {
  anisotropy: {
    kind: 'number',
    default: 0.68,
    min: -0.99,
    max: 0.99,
    range: [-1, 1],
    help: 'From scattering backward at −1, through evenly at 0, to forward at 1.',
  },
  ior: {
    kind: 'number',
    default: 1.5,
    min: 1,
    max: 4,
    range: [1, 2],
    help: 'The index of refraction.',
  },
  ...THICKNESS,
} as const;

export const MILLIMETRES = {
  millimetres: {
    ...POSITIVE,
    default: 10,
    range: [1, 100],
    main: true,
    help: 'The scene’s scale: how many millimetres one unit is.',
  },
} as const;
