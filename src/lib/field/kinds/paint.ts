import type { Vector } from '$lib/core/geometry';
import { createField, type Field, type ModifierKind } from '../field';

/** Colours are linear RGB. */
export interface Material {
  readonly color: Vector;
  readonly roughness: number;
  readonly metalness: number;
  readonly emission: Vector;
}

export const paintKind: ModifierKind = {
  role: 'modifier',
  name: 'paint',
  sampler: (_, child) => child,
  bounds: (_, level, child) => child(level),
  wgsl: {
    surface: `
      var painted = s;
      painted.colorAndRoughness = numbers(at);
      painted.emissionAndMetalness = numbers(at + 1);
      return painted;`,
  },
};

export const paint = (field: Field, { color, roughness, metalness, emission }: Material): Field =>
  createField(paintKind, [...color, roughness, ...emission, metalness], [field]);
