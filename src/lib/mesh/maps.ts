/** The pictures that a material lays over a mesh. They mean what glTF's do, and repeat beyond 0 and 1. */
import { srgbToLinear } from '$lib/core/color';
import { vectorOf, type Vector } from '$lib/core/geometry';
import type { Picture } from '$lib/core/picture';

/** Each multiplies the material's own value. They need not be of one size. */
export interface MaterialMaps {
  /** sRGB. */
  readonly color?: Picture;
  /** sRGB. */
  readonly emission?: Picture;
  /** Linear: occlusion in red, roughness in green and metalness in blue. */
  readonly finish?: Picture;
  /** Linear, along the tangent, the bitangent and the normal. Green is up in the picture. */
  readonly normal?: Picture;
  /** sRGB irradiance over π. With it the surface has one side, and a viewer's lamps leave it alone. */
  readonly light?: Picture;
}

export const LINEAR_OF_BYTE = Float32Array.from({ length: 256 }, (_, byte) =>
  srgbToLinear(byte / 255),
);

/** The linear colour of an sRGB map's nearest texel. */
export function mapColorAt({ width, height, pixels }: Picture, u: number, v: number): Vector {
  const wrapped = (place: number, count: number): number =>
    Math.min(Math.floor((place - Math.floor(place)) * count), count - 1);
  const at = 4 * (wrapped(v, height) * width + wrapped(u, width));
  return vectorOf((channel) => LINEAR_OF_BYTE[pixels[at + channel]]);
}
