import { normalize, type Vector } from '$lib/core/geometry';

/** Colours are linear RGB, times the light's strength. */
export type Light =
  | {
      readonly kind: 'sun';
      readonly direction: Vector;
      readonly color: Vector;
      readonly softness: number;
      readonly shadows: boolean;
    }
  | {
      readonly kind: 'point';
      readonly position: Vector;
      readonly color: Vector;
      readonly softness: number;
      readonly shadows: boolean;
    }
  | {
      readonly kind: 'sky';
      readonly color: Vector;
      readonly ground: Vector;
      readonly backdrop: Vector;
    };

export type Lamp = Exclude<Light, { kind: 'sky' }>;

/** Suns and point lights together. */
export const MAX_LAMPS = 8;

/** The lights of a scene that has none of its own. */
export const STUDIO = {
  lamps: [
    {
      kind: 'sun',
      direction: normalize([-0.62, 0.74, 0.42]),
      color: [1.25, 1.14, 1],
      softness: 0.07,
      shadows: true,
    },
    {
      kind: 'sun',
      direction: normalize([0.8, 0.3, -0.6]),
      color: [0.26, 0.34, 0.48],
      softness: 0,
      shadows: false,
    },
  ],
  sky: {
    kind: 'sky',
    color: [0.33, 0.38, 0.47],
    ground: [0.1, 0.095, 0.095],
    backdrop: [0.0095, 0.0112, 0.0155],
  },
} as const satisfies { lamps: Light[]; sky: Light };
