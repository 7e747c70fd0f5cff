import type { Vector } from '$lib/core/geometry';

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
