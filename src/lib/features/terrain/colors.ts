/** What a terrain is painted with: a photo, or tints by height and slope. */
import { colorFromHex, packColor, srgbToLinear } from '$lib/core/color';
import { clamp, mix, norm, vectorOf, type Vector } from '$lib/core/geometry';
import type { Legend } from '$lib/core/legend';
import { WHITE, type Image } from '$lib/formats/image/image';
import type { Heights, Samples } from './terrain';

const MOST_PHOTO_SIDE = 4096;
const MOST_TINTED_SIDE = 1024;

/** From the lowest point to the highest. */
const TINT_HEXES = ['#426634', '#4b6f38', '#5e7b41', '#7d8352', '#857b66', '#96918a', '#e4e6ea'];
const ROCK_HEX = '#665f57';
const [ROCK, ...TINTS] = [ROCK_HEX, ...TINT_HEXES].map(colorFromHex);

/** For the tints of a terrain with these true heights, whatever its exaggeration. */
export const tintLegend = (lowest: number, highest: number): Legend => ({
  title: 'Height',
  ramp: { colors: TINT_HEXES, marks: [lowest, (lowest + highest) / 2, highest], unit: 'length' },
  swatches: [{ color: ROCK_HEX, label: 'Steeper than 30°' }],
});

/** `colorAt` gets the index of the nearest source sample. */
function paint(
  source: Pick<Samples, 'width' | 'height'>,
  mostSide: number,
  colorAt: (index: number) => Vector,
): Samples {
  const [width, height] = [source.width, source.height].map((side) => Math.min(side, mostSide));
  const [across, down] = [
    (source.width - 1) / (width - 1 || 1),
    (source.height - 1) / (height - 1 || 1),
  ];
  const words = new Uint32Array(width * height).map((_, at) => {
    const [column, row] = [(at % width) * across, Math.floor(at / width) * down];
    return packColor(colorAt(Math.round(row) * source.width + Math.round(column)));
  });
  return { width, height, words };
}

export function photoColors(photo: Image): Samples {
  const linear = Float32Array.from({ length: WHITE + 1 }, (_, at) => srgbToLinear(at / WHITE));
  return paint(photo, MOST_PHOTO_SIDE, (at) =>
    vectorOf((part) => linear[photo.pixels[4 * at + part]]),
  );
}

export const naturalColors = (heights: Heights): Samples =>
  paint(heights, MOST_TINTED_SIDE, (at) => {
    const word = heights.words[at];
    const place = ((word & 0xffff) / 0x10000) * (TINTS.length - 1);
    const [below, above] = [TINTS[Math.floor(place)], TINTS[Math.floor(place) + 1]];
    const slopeSine = norm(((word >>> 16) & 255) - 128, (word >>> 24) - 128) / 127;
    const bare = clamp((slopeSine - 0.5) / 0.25, 0, 0.85);
    return vectorOf((part) => mix(mix(below[part], above[part], place % 1), ROCK[part], bare));
  });
