import type { Vector } from '$lib/core/geometry';
import { createField, defineModifier, valuesOf, type Field } from '../field';

/** Colours are linear RGB. */
export interface Material {
  readonly color: Vector;
  readonly roughness: number;
  readonly metalness: number;
  readonly emission: Vector;
}

export const paintKind = defineModifier({
  name: 'paint',
  values: { color: 3, roughness: 1, emission: 3, metalness: 1 },
  bounds: (_, level, child) => child(level),
  wgsl: {
    surface: `
      var painted = s;
      painted.coat = u32(roughness / 2);
      painted.colorAndRoughness = vec4f(color, roughness - 2 * f32(painted.coat));
      painted.emissionAndMetalness = vec4f(emission, metalness);
      return painted;`,
  },
});

/**
 * Numbers a paint that a render pass shades. Shaders read the number as the surface's `coat`. Roughness
 * is at most 1, so twice the number is added to it, and other paints need no room for one.
 */
export const withShadingNumber = (painted: Field, number: number): Field => ({
  ...painted,
  values: { ...painted.values, roughness: valuesOf(paintKind, painted).roughness + 2 * number },
});

export const paint = (field: Field, { color, roughness, metalness, emission }: Material): Field =>
  createField(paintKind, { color, roughness, emission, metalness }, [field]);
