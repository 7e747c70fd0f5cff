/** Finds what passes through a blocking plane that should have stopped it, wherever in the graph that plane is. */
import { segmentMeetsBox, type Vector } from '$lib/core/geometry';
import { invert, mapPoint } from '$lib/core/affine';
import { memoize } from '$lib/core/memoize';
import { formatCount, quote } from '$lib/core/words';
import { PLANE_TYPE } from '$lib/editor/planes/wiring';
import { findNode, type GraphNode } from '$lib/graph/document';
import type { Finding, Remedy, Review, ReviewedGraph } from '$lib/graph/review';
import { withUpstream } from '$lib/graph/rewire';
import { valuesOfType } from '$lib/graph/sockets';
import type { Blocker } from '$lib/scene/blocker';
import { pointsOfPath, type Paths } from '../paths';
import { BLOCK, blockRoutes, cuttersWith, GATE, isGate, type Cutter } from './blocking';
import { LANDMARKS } from './graph-wires';

/** Those who move along some lines. */
export interface Travelers {
  /** Of a body that stands on its line. */
  readonly height: number;
  readonly count: number;
  lineOf(index: number): readonly Vector[];
  /** Such as "3 paths pass". */
  describe(count: number): string;
}

/** Up the body, as shares of its height. The lowest clears a plane that ends level with the floor. */
const LIFTS = [0.02, 0.2, 0.4, 0.6, 0.8, 0.98];

/** How many pass through the plane at all, and how many against the way that it faces. */
function countCrossings(travelers: Travelers, { frame, width, height }: Blocker): [number, number] {
  const toPlane = invert(frame);
  const lifts = travelers.height > 0 ? LIFTS.map((share) => share * travelers.height) : [0];
  const [across, up, along] = toPlane.rows[2];
  const depthOf = ([x, y, z]: Vector): number => across * x + up * y + along * z + toPlane.shift[2];
  const inPlane = ([x, y, z]: Vector, lift: number): Vector => mapPoint(toPlane, [x, y + lift, z]);
  // A node that lies in the plane is behind it, as for a One-way gate.
  const skin = 1e-9 * width;
  const half: Vector = [width / 2, height / 2, 2 * skin];
  // Feet that are further from the plane than this have no part of the body on its other side.
  const lean = Math.abs(up) * travelers.height + 2 * skin;
  const counts: [number, number] = [0, 0];
  for (let index = 0; index < travelers.count; index++) {
    const line = travelers.lineOf(index);
    let [passes, goesBack] = [false, false];
    for (let at = 1; at < line.length; at++) {
      const [before, after] = [depthOf(line[at - 1]), depthOf(line[at])];
      if (Math.min(before, after) > lean || Math.max(before, after) < -lean) continue;
      for (const lift of lifts) {
        const [from, to] = [inPlane(line[at - 1], lift), inPlane(line[at], lift)];
        const wasInFront = from[2] > skin;
        if (wasInFront === to[2] > skin || !segmentMeetsBox(from, to, half)) continue;
        passes = true;
        goesBack ||= wasInFront;
      }
    }
    counts[0] += Number(passes);
    counts[1] += Number(goesBack);
  }
  return counts;
}

const crossingsOf = memoize((travelers: Travelers) =>
  memoize((plane: Blocker) => countCrossings(travelers, plane)),
);

function remedyFor(plane: GraphNode, user: GraphNode, cutter: Cutter): Remedy {
  return {
    label: cutter === GATE ? 'Make it obey the gate' : 'Make the plane block it',
    apply(project) {
      const [holder] = user.id.split('/');
      const mended = findNode(project, plane.id) && blockRoutes(project, plane.id, holder, cutter);
      if (mended && mended !== project) return mended;
      throw new Error('The plane or the graph is inside a group. Ungroup it, and try again.');
    },
  };
}

/** Why the plane has not stopped what leads to `user`, and how to make it. */
function advise(
  { document, nameOf }: ReviewedGraph,
  plane: GraphNode,
  user: GraphNode,
  cutter: Cutter,
): { advice: string; remedy?: Remedy } {
  const title = cutter === GATE ? 'One-way gate' : 'Block routes';
  const sources = withUpstream(document, [user.id]);
  const upstream = document.nodes.filter(({ id }) => sources.has(id));
  const holders = cuttersWith(document, plane.id, cutter);
  const [holder, remedy] = [
    holders.find((node) => upstream.includes(node)),
    remedyFor(plane, user, cutter),
  ];
  if (!upstream.some(({ type }) => type === LANDMARKS))
    return { advice: 'Only those who follow a route are stopped, so give them one.' };
  if (!holder) {
    const advice = holders.length
      ? `${quote(nameOf(holders[0].id))} has that plane but does not lead here, so wire that node into Landmarks.`
      : `Wire the plane into a ${title} node before Landmarks, or turn its Routes switch off.`;
    return { advice, remedy };
  }
  const addsLinks = ({ id, type }: GraphNode): boolean =>
    ['nav/jump', 'nav/merge'].includes(type) && withUpstream(document, [id]).has(holder.id);
  return upstream.some(addsLinks)
    ? {
        advice: `Put ${title} after every Jump and Merge graphs, whose links it does not cut now.`,
        remedy,
      }
    : { advice: `Widen the plane, or keep further from it with the Clearance of ${title}.` };
}

export function crossingFindings(
  user: GraphNode,
  graph: ReviewedGraph,
  travelers: Travelers,
): Finding[] {
  const { document } = graph;
  return document.nodes.flatMap((plane) => {
    const [value] =
      plane.type === PLANE_TYPE && !plane.hidden
        ? valuesOfType(graph.outputsOf(plane.id), 'blocker')
        : [];
    if (!value?.blocks.routes) return [];
    const [passing, goingBack] = crossingsOf(travelers)(value);
    const cutter = passing > 0 && isGate(document, plane.id) ? GATE : BLOCK;
    const count = cutter === GATE ? goingBack : passing;
    if (count === 0) return [];
    const { advice, remedy } = advise(graph, plane, user, cutter);
    const how = cutter === GATE ? 'the wrong way through' : 'through';
    const brief = `${travelers.describe(count)} ${how} ${quote(graph.nameOf(plane.id))}`;
    return [{ brief, warning: `${brief}, a plane with Routes on. ${advice}`, remedy }];
  });
}

const travelersOf = memoize(({ graph, paths }: Paths): Travelers => ({
  height: graph.agent?.height ?? 0,
  count: paths.length,
  lineOf: (index) => pointsOfPath(graph, paths[index]),
  describe: (count) =>
    paths.length === 1
      ? 'The path passes'
      : `${formatCount(count)} of the paths ${count === 1 ? 'passes' : 'pass'}`,
}));

export const reviewPaths: Review = (node, graph) =>
  valuesOfType(graph.outputsOf(node.id), 'paths').flatMap((paths) =>
    crossingFindings(node, graph, travelersOf(paths)),
  );
