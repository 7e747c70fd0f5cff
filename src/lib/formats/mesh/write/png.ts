import { encode } from 'fast-png';
import type { Picture } from '$lib/core/picture';

/** Without alpha, which would make some importers take the material for a transparent one. */
export function pngOfMap({ width, height, pixels }: Picture): Uint8Array {
  const data = new Uint8Array(3 * width * height).map((_, at) => pixels[at + Math.floor(at / 3)]);
  return encode({ width, height, data, channels: 3 });
}

/** In grey. */
export function pngOfChannel({ width, height, pixels }: Picture, channel: number): Uint8Array {
  const data = new Uint8Array(width * height).map((_, at) => pixels[4 * at + channel]);
  return encode({ width, height, data, channels: 1 });
}
