import { memoize } from '$lib/core/memoize';
import { formatNumber, plural } from '$lib/core/words';
import { shownAs, type ValueType } from '$lib/graph/value-type';
import type { Overlay } from '$lib/scene/guides';
import { graphOverlay, pathsOverlay, regionsOverlay, visitedOverlay } from './draw/overlays';
import { inOwnColors } from './draw/route-colors';
import { nodeCount, type NavGraph } from './graph';
import type { Landmarks } from './landmarks/landmarks';
import type { Paths } from './paths';

/** Beyond this, merely getting ready to sketch would stall the page. */
const MOST_SKETCHED_NODES = 300_000;

const sketchIfSmall = (graph: NavGraph): 'sketch' | undefined =>
  nodeCount(graph) <= MOST_SKETCHED_NODES ? 'sketch' : undefined;

/** A graph is drawn once, however often the paths over it change. */
const drawGraph = memoize((graph: NavGraph) => graphOverlay(graph));

const drawPaths = memoize((value: Paths): Overlay[] => [
  ...(value.paths.some(({ visited }) => visited) ? [visitedOverlay(value)] : []),
  pathsOverlay(value),
]);

export const graph: ValueType<NavGraph> = {
  color: '#5bc0e8',
  shape: 'hexagon',
  describe: (value) =>
    `${plural(nodeCount(value), 'node')}, ${plural(value.targets.length, 'one-way link')}`,
  ...shownAs((value) => ({ overlays: [drawGraph(value)] })),
  thumbnail: sketchIfSmall,
  panel: null,
};

export const landmarks: ValueType<Landmarks> = {
  color: '#8f9cff',
  shape: 'triangle-down',
  describe: (value) =>
    `${plural(value.sources.length, 'landmark')} over ${plural(nodeCount(value.graph), 'node')}`,
  ...shownAs((value) => ({ overlays: [regionsOverlay(value)] })),
  thumbnail: (value) => sketchIfSmall(value.graph),
  panel: null,
};

export const paths: ValueType<Paths> = {
  color: '#ffb347',
  shape: 'pentagon',
  describe(value, unit) {
    const found = value.paths.filter(({ status }) => status === 'found');
    return found.length === 1 && value.paths.length === 1
      ? `A path of length ${formatNumber(found[0].length)} ${unit}`
      : `${plural(found.length, 'path')} for ${plural(value.paths.length, 'query', 'queries')}`;
  },
  scene: (value) => ({ overlays: drawPaths(value) }),
  distinguish: inOwnColors,
  preview: (value) => ({ overlays: [drawGraph(value.graph), ...drawPaths(value)] }),
  thumbnail: (value) => sketchIfSmall(value.graph),
  panel: null,
};
