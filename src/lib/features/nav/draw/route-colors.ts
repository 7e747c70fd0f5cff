/** Tells routes apart by colour. */
import { memoize } from '$lib/core/memoize';
import type { Paths } from '../paths';

/** Brighter than any graph, and in hues that no class of road has. */
export const ROUTE_COLORS = {
  magenta: '#ff3df0',
  lime: '#a8ff2e',
  cyan: '#2ef2ff',
  violet: '#a05cff',
  green: '#00d95a',
  pink: '#ffa8e0',
  indigo: '#5a3dff',
  mint: '#a3ffd9',
} as const;

type ColorName = keyof typeof ROUTE_COLORS;

export const ROUTE_COLOR_NAMES = Object.keys(ROUTE_COLORS) as ColorName[];

/** For when those have run out: a turn of the golden angle each time. */
function laterColor(index: number): string {
  const channel = (third: number): string =>
    Math.round(160 + 95 * Math.cos(2.4 * index + (2 * Math.PI * third) / 3)).toString(16);
  return `#${[0, 1, 2].map(channel).join('')}`;
}

const recolored = memoize((_: Paths) => new Map<string, Paths>());

/** Paths keep their method's colour, unless others in the scene have it, or they lie on roads, which may too. */
export function inOwnColors(all: readonly Paths[]): Paths[] {
  const taken = new Set(all.filter(({ isColorChosen }) => isColorChosen).map(({ color }) => color));
  return all.map((paths) => {
    if (paths.isColorChosen) return paths;
    const wanted = [
      ...(paths.graph.linksAreLines && !paths.graph.lattice ? [] : [paths.color]),
      ...Object.values(ROUTE_COLORS),
    ];
    const color = wanted.find((each) => !taken.has(each)) ?? laterColor(taken.size);
    taken.add(color);
    const known = recolored(paths);
    if (!known.has(color)) known.set(color, color === paths.color ? paths : { ...paths, color });
    return known.get(color)!;
  });
}
