import { clamp, mix } from '$lib/core/geometry';
import { guideColor } from '$lib/scene/guides';

export const GRAPH_HEX = '#3f8f9c';

/** Neighbouring entries differ in both hue and lightness. */
const CATEGORIES = [
  GRAPH_HEX,
  '#d98a4e',
  '#8672d6',
  '#7fb356',
  '#d4688f',
  '#5b94e0',
  '#cdb44f',
  '#4fb89a',
  '#b765c4',
  '#c9604f',
  '#8ea3b8',
];

export const categoryColor = (index: number, opacity: number): number =>
  guideColor(CATEGORIES[index % CATEGORIES.length], opacity);

const HEAT = ['#fde68a', '#f59e4b', '#dc4f63', '#8f2d86', '#3b2a78', '#1c2247'].map((hex) =>
  guideColor(hex),
);

/** From bright at 0 to dark at 1, times `shade`. */
export function heatColor(share: number, opacity: number, shade = 1): number {
  const place = clamp(share, 0, 0.9999) * (HEAT.length - 1);
  const channel = (shift: number): number => {
    const [low, high] = [0, 1].map((step) => (HEAT[Math.floor(place) + step] >> shift) & 255);
    return (shade * mix(low, high, place % 1)) << shift;
  };
  return (channel(0) | channel(8) | channel(16) | ((255 * opacity) << 24)) >>> 0;
}
