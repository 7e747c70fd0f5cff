import { guideColor } from '$lib/scene/guides';

export const GRAPH_HEX = '#3f8f9c';

/** Neighbouring entries differ in both hue and lightness. */
export const CATEGORIES = [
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
