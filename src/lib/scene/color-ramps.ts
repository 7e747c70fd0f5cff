/** Colours for numbers, as guides and pictures hold them. */
import { clamp, mix } from '$lib/core/geometry';
import { guideColor } from './guides';

export const HEAT_COLORS = ['#fde68a', '#f59e4b', '#dc4f63', '#8f2d86', '#3b2a78', '#1c2247'];
export const SIGNED_COLORS = ['#b3202c', '#f08a5d', '#e4e1da', '#62a8d8', '#1f4e9c'];

const [HEAT, SIGNED] = [HEAT_COLORS, SIGNED_COLORS].map((ramp) =>
  ramp.map((hex) => guideColor(hex)),
);

function colorOn(ramp: readonly number[], share: number, opacity: number, shade: number): number {
  const place = clamp(share, 0, 0.9999) * (ramp.length - 1);
  const [low, high] = [ramp[Math.floor(place)], ramp[Math.floor(place) + 1]];
  const channel = (shift: number): number =>
    (shade * mix((low >> shift) & 255, (high >> shift) & 255, place % 1)) << shift;
  return (channel(0) | channel(8) | channel(16) | ((255 * opacity) << 24)) >>> 0;
}

/** From bright at 0 to dark at 1, times `shade`. */
export const heatColor = (share: number, opacity: number, shade = 1): number =>
  colorOn(HEAT, share, opacity, shade);

/** Red at −1, pale at 0 and blue at 1. */
export const signedColor = (share: number, opacity = 1): number =>
  colorOn(SIGNED, (share + 1) / 2, opacity, 1);
