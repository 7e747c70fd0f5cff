/** From integer labels to subpixel disparities, and pictures of them. */
import { clamp } from '$lib/core/geometry';
import { LEGENDS } from '$lib/core/legend';
import { blankPicture, wordsOf, type Picture } from '$lib/core/picture';
import { HEAT_COLORS, heatColor } from '$lib/scene/color-ramps';
import { blur, grayOf, knownMaskOf, channelOf } from '../channel';

const REACH = 2;
const STEPS = 2;

/** High-pass filtered, since the two views' lighting differs at low frequencies. */
function detailOf(picture: Picture): Float32Array {
  const [gray, known] = [grayOf(picture), knownMaskOf(picture)];
  const broad = blur(gray, known, 3 * REACH).values;
  return channelOf(picture, (at) => (known.values[at] ? gray.values[at] - broad[at] : NaN)).values;
}

/**
 * Refines the labels to a fraction of a pixel, by least squares over a small window. NaN for a
 * pixel whose counterpart is not in the right picture.
 */
export function refineLabels(left: Picture, right: Picture, labels: Int16Array): Float32Array {
  const { width } = left;
  const [own, other] = [detailOf(left), detailOf(right)];
  const found = Float32Array.from(labels);
  const [weights, wanted] = [0, 1].map(() => channelOf(left, () => 0));
  for (let step = 0; step < STEPS; step++) {
    for (let at = 0; at < found.length; at++) {
      const column = (at % width) - found[at];
      const there = Math.floor(at - found[at]);
      const rise = column >= 0 && column < width - 1 ? other[there + 1] - other[there] : NaN;
      const residual = other[there] + rise * (at - found[at] - there) - own[at];
      const slope = (rise + ((own[at + 1] - own[at - 1]) / 2 || rise)) / 2;
      weights.values[at] = Number.isNaN(residual) ? 0 : slope * slope + 0.01;
      wanted.values[at] = found[at] + (residual * slope) / weights.values[at] || 0;
    }
    const { values } = blur(wanted, weights, REACH);
    for (let at = 0; at < found.length; at++) {
      const held = clamp(values[at], labels[at] - 1.5, labels[at] + 1.5);
      found[at] = weights.values[at] > 0 ? held : NaN;
    }
  }
  return found;
}

/** A pixel that the right view does not show keeps its integer label. */
export const withLabelsInGaps = (disparities: Float32Array, labels: Int16Array): Float32Array =>
  disparities.map((value, at) => (Number.isNaN(value) ? labels[at] : value));

/** Near is bright. The few extreme pixels do not set the scale. */
export function disparityPicture(left: Picture, disparities: Float32Array): Picture {
  const some = disparities.filter((value, at) => at % 13 === 0 && !Number.isNaN(value)).sort();
  const [least, most] = [0.005, 0.995].map((share) => some[Math.floor(share * some.length)]);
  const picture = blankPicture(`Disparities of ${left.name}`, left.width, left.height);
  const words = wordsOf(picture);
  disparities.forEach((value, at) => {
    if (!Number.isNaN(value)) words[at] = heatColor((most - value) / (most - least || 1), 1);
  });
  const ramp = { colors: HEAT_COLORS.toReversed(), marks: [least, most], unit: 'px' };
  return LEGENDS.on(
    picture,
    some.length > 0 ? [{ title: 'Disparity, from far to near', ramp }] : [],
  );
}
