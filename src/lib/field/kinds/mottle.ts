import { fractalNoise } from '$lib/core/noise';
import helpers from '$shaders/field/noise.wgsl?raw';
import { createField, type Field, type ModifierKind } from '../field';

export const mottleKind: ModifierKind = {
  role: 'modifier',
  name: 'mottle',
  sampler: (_, child) => child,
  bounds: (_, level, child) => child(level),
  tint: ({ values: [contrast, frequency, octaves, seed] }, x, y, z) =>
    Math.max(
      1 +
        contrast *
          (2 * fractalNoise(frequency * x, frequency * y, frequency * z, octaves, seed) - 0.5),
      0,
    ),
  wgsl: {
    helpers,
    surface: `
      let settings = numbers(at);
      let tint = max(1 + settings.x * (2 * fractalNoise(settings.y * p, settings.z, settings.w) - 0.5), 0);
      var mottled = s;
      mottled.colorAndRoughness = vec4f(min(tint * s.colorAndRoughness.rgb, vec3f(1)), s.colorAndRoughness.w);
      return mottled;`,
  },
};

export const mottle = (
  field: Field,
  contrast: number,
  size: number,
  octaves: number,
  seed: number,
): Field => createField(mottleKind, [contrast, 1 / size, octaves, seed], [field]);
