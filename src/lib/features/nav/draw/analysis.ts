/** What Show graph can draw of a graph and its fields, besides what a viewer shows of them anyway. */
import { clamp } from '$lib/core/geometry';
import type { Legend } from '$lib/core/legend';
import { plural } from '$lib/core/words';
import { HEAT_COLORS, heatColor, SIGNED_COLORS, signedColor } from '$lib/scene/color-ramps';
import { guideColor, type Overlay } from '$lib/scene/guides';
import { connectedComponents } from '../components';
import { distanceBetween, forEachLink, nodeCount, type NavGraph } from '../graph';
import type { Landmarks } from '../landmarks/landmarks';
import { UNREACHED } from '../landmarks/ticks';
import { CATEGORIES, categoryColor } from './colors';
import { LANDMARK_SWATCH, opacityOn, overlayOf } from './overlays';

const CONTOURS = 24;
const UNREACHED_HEX = '#555b69';
const MOST_NAMED = 5;

/** The largest component has the graph's usual colour. */
export function componentsOverlay(graph: NavGraph): Overlay {
  const { byNode, sizes } = connectedComponents(graph);
  const colors = new Uint32Array(sizes.length);
  const ranked = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
  ranked.forEach((component, rank) => {
    colors[component] = categoryColor(rank && 1 + ((rank - 1) % 10), opacityOn(graph));
  });
  const legend: Legend = {
    title:
      plural(sizes.length, 'island') + (sizes.length > MOST_NAMED ? ', the largest first' : ''),
    swatches: ranked.slice(0, MOST_NAMED).map((component, rank) => ({
      color: CATEGORIES[rank],
      label: plural(sizes[component], 'node'),
    })),
  };
  return overlayOf(graph, (node) => colors[byNode[node]], [legend]);
}

/** For each node, what the links that leave it cost for their length. */
function costFactors(graph: NavGraph): Float64Array {
  const [costs, lengths] = [0, 1].map(() => new Float64Array(nodeCount(graph)));
  forEachLink(graph, (from, to, link) => {
    costs[from] += graph.costs[link];
    lengths[from] += distanceBetween(graph.positions, from, to);
  });
  return costs.map((cost, node) => (lengths[node] > 0 ? cost / lengths[node] : 1));
}

/** Red where the way is dear and blue where it is cheap, by ratio. */
export function costsOverlay(graph: NavGraph): Overlay {
  const logs = costFactors(graph).map(Math.log);
  const reach = logs.reduce(
    (most, log) => (Number.isFinite(log) ? Math.max(most, Math.abs(log)) : most),
    Math.LN2,
  );
  const marks = [Math.exp(-reach), 1, Math.exp(reach)];
  const legend: Legend = {
    title: 'Cost for each unit of length',
    ramp: { colors: SIGNED_COLORS.toReversed(), marks, unit: '×' },
  };
  const shareAt = (node: number): number =>
    Math.round(CONTOURS * clamp(-logs[node] / reach, -1, 1)) / CONTOURS;
  return overlayOf(graph, (node) => signedColor(shareAt(node), 0.9), [legend]);
}

/** Bright at the landmarks, with contour bands. `whence` is as in "from landmark 1". */
export function heatOverlay(
  { graph, scale }: Landmarks,
  field: Int32Array,
  landmarks: number[],
  whence: string,
): Overlay {
  const most = field.reduce((high, value) => (value < UNREACHED ? Math.max(high, value) : high), 1);
  const steps = 4 * CONTOURS;
  const colors = Array.from({ length: steps + 1 }, (_, step) =>
    heatColor(step / steps, 0.9, step % 4 === 3 ? 0.82 : 1),
  );
  const unreached = guideColor(UNREACHED_HEX, 0.6);
  const isLength = costFactors(graph).every((factor) => Math.abs(factor - 1) < 1e-3);
  const legend: Legend = {
    title: `${isLength ? 'Distance' : 'Cost'} ${whence}`,
    ramp: {
      colors: HEAT_COLORS,
      marks: [0, most / scale / 2, most / scale],
      unit: isLength ? 'length' : undefined,
    },
    swatches: [
      LANDMARK_SWATCH,
      ...(field.includes(UNREACHED) ? [{ color: UNREACHED_HEX, label: 'Out of reach' }] : []),
    ],
  };
  const colorOf = (node: number): number =>
    field[node] < UNREACHED ? colors[Math.floor((steps * field[node]) / most)] : unreached;
  return overlayOf(graph, colorOf, [legend], landmarks);
}
