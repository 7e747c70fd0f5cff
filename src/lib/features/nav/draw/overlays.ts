/** Graphs, landmarks' regions and paths as they show in the viewport. */
import { defineAttachment } from '$lib/core/attachments';
import { LEGENDS, type Legend, type Swatch } from '$lib/core/legend';
import { plural } from '$lib/core/words';
import { guideColor, GuideWriter, type Overlay } from '$lib/scene/guides';
import { distanceBetween, findLink, forEachEdge, nodeCount, type NavGraph } from '../graph';
import type { Landmarks } from '../landmarks/landmarks';
import { placesOf, type Paths } from '../paths';
import { CATEGORIES, categoryColor, GRAPH_HEX } from './colors';
import { CASING, chevronOn, drawDot, MARK, MARK_HEX } from './marks';
import { drawLinks, drawnAt, drawNodes, isFloor, type NodeColor } from './nodes';

/** Beyond this many, arrows are thin lines, which cost little and hide less. */
const MOST_BOLD_ARROWS = 2000;
const MOST_LANDMARKS = 2000;
const MOST_PATHS = 100;

export const LANDMARK_SWATCH: Swatch = { color: MARK_HEX, label: 'Landmark' };

/** Tells a route's label which colour its line has in this scene. */
export const DRAWN_PATHS = defineAttachment<Paths>('nav/paths');

/** A floor is translucent, so that the surface under it shows. */
export const opacityOn = (graph: NavGraph): number => (graph.agent && isFloor(graph) ? 0.55 : 0.9);

/** Links with no way back get an arrow, and links that leave a lattice get a line, since no tile shows them. */
function drawSpecialLinks(writer: GuideWriter, graph: NavGraph): void {
  const oneWay: [number, number, number][] = [];
  forEachEdge(graph, (from, to) => {
    const length = distanceBetween(graph.positions, from, to);
    if (graph.lattice && length > 3 * graph.spacing)
      writer.stroke(drawnAt(graph, from), drawnAt(graph, to), MARK, 1.5);
    if (graph.isDirected && findLink(graph, to, from) < 0) oneWay.push([from, to, length]);
  });
  for (const [from, to, length] of oneWay) {
    const size = Math.min(
      length / (graph.lattice ? 2 : 6),
      Math.max(2 * graph.spacing, length / 12),
    );
    const [left, tip, right] = chevronOn(drawnAt(graph, from), drawnAt(graph, to), size);
    if (oneWay.length > MOST_BOLD_ARROWS) {
      for (const end of [left, right]) writer.line(tip, end, MARK);
    } else {
      for (const end of [left, right]) writer.stroke(tip, end, CASING, 3.5);
      for (const end of [left, right]) writer.stroke(tip, end, MARK, 1.5);
    }
  }
}

export function overlayOf(
  graph: NavGraph,
  colorOf: NodeColor,
  legends: readonly Legend[] = [],
  landmarks: readonly number[] = [],
  draw = drawNodes,
): Overlay {
  const writer = new GuideWriter();
  draw(writer, graph, colorOf);
  drawSpecialLinks(writer, graph);
  for (const node of landmarks.slice(0, MOST_LANDMARKS))
    drawDot(writer, drawnAt(graph, node), MARK, 4);
  return LEGENDS.on({ ...writer.finish(isFloor(graph) ? 0 : 0.12), box: graph.box }, legends);
}

export function graphOverlay(graph: NavGraph, draw = drawNodes): Overlay {
  // A grid with no scene under it is drawn dull, so that paths on it stand out.
  const hex = isFloor(graph) && !graph.agent ? '#59647a' : GRAPH_HEX;
  const color = guideColor(hex, draw === drawNodes ? opacityOn(graph) : 1);
  return overlayOf(graph, () => color, [], [], draw);
}

export const linksOverlay = (graph: NavGraph): Overlay => graphOverlay(graph, drawLinks);

export function regionsOverlay({ graph, regions, sources }: Landmarks): Overlay {
  const colors = sources.map((_, index) => categoryColor(index, opacityOn(graph)));
  const landmarks = sources.flatMap((each) => [...each]);
  const swatches = CATEGORIES.slice(0, sources.length).map((color) => ({ color, label: '' }));
  const legend = {
    title: `${plural(sources.length, 'region')}, each nearest to one landmark`,
    swatches: [...swatches, LANDMARK_SWATCH],
  };
  return overlayOf(graph, (node) => colors[regions[node]], [legend], landmarks);
}

/** The nodes that the paths' method looked at. */
export function visitedOverlay({ graph, paths, color }: Paths): Overlay {
  const writer = new GuideWriter();
  const colors = new Uint32Array(nodeCount(graph));
  const tint = guideColor(color, 0.5);
  for (const { visited = [] } of paths) for (const node of visited) colors[node] = tint;
  drawNodes(writer, graph, (node) => colors[node]);
  const label = plural(colors.filter(Boolean).length, 'node');
  const legend = { title: 'Visited by the search', swatches: [{ color, label }] };
  return LEGENDS.on({ ...writer.finish(0), box: graph.box }, [legend]);
}

export function pathsOverlay(value: Paths): Overlay {
  const { graph, paths, color } = value;
  const writer = new GuideWriter();
  const width = paths.length > 1 ? 1.5 : 3;
  for (const path of paths.slice(0, MOST_PATHS)) {
    const points = placesOf(path).map((place) => drawnAt(graph, place));
    if (points.length === 0) continue;
    const own = guideColor(path.status === 'found' ? color : '#ff6b6b');
    for (const [tint, extra] of [
      [CASING, 2.5],
      [own, 0],
    ]) {
      for (let index = 1; index < points.length; index++) {
        writer.stroke(points[index - 1], points[index], tint, width + extra);
      }
    }
    drawDot(writer, points[0], MARK, 2.5 * width);
    drawDot(writer, points.at(-1)!, own, 2.5 * width);
  }
  return DRAWN_PATHS.on({ ...writer.finish(0.22), box: graph.box }, value);
}
