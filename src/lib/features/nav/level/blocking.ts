/** Wires blocking planes so that routes respect them. */
import { PLANE_TYPE } from '$lib/editor/planes/wiring';
import { REROUTE_TYPE } from '$lib/graph/definitions';
import { findNode, parseSource, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { addNode, connect, freeId } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { takeOver, withUpstream } from '$lib/graph/rewire';
import { finishedGraphs, isFinalUser, usersOf } from './graph-wires';

/** A node that cuts links at planes, and its input for them. */
export interface Cutter {
  readonly type: string;
  readonly input: string;
}

export const BLOCK: Cutter = { type: 'nav/block', input: 'obstacles' };
export const GATE: Cutter = { type: 'nav/one-way', input: 'gates' };

/** These add no link, so what was cut before them stays cut. */
const ADDS_NO_LINK = [BLOCK.type, GATE.type, 'nav/cost-region', REROUTE_TYPE];

const isActive = (node: GraphNode, { type }: Cutter): boolean =>
  node.type === type && !node.bypassed;

/** The nodes of one sort that have the plane. */
export const cuttersWith = (document: GraphDocument, plane: string, cutter: Cutter): GraphNode[] =>
  document.nodes.filter((node) => {
    const wires = (isActive(node, cutter) && node.inputs[cutter.input]) || [];
    const ids = wires.map((wire) => parseSource(wire).node);
    return withUpstream(document, ids).has(plane);
  });

/** A plane that only a One-way gate has is meant to be passed. */
export const isGate = (document: GraphDocument, plane: string): boolean =>
  cuttersWith(document, plane, GATE).length > 0 && cuttersWith(document, plane, BLOCK).length === 0;

/** The nodes that lead to a graph since a link was last added to it, the latest first. */
function lastEdits(document: GraphDocument, source: string): GraphNode[] {
  const edits: GraphNode[] = [];
  let node = findNode(document, parseSource(source).node);
  while (node && (node.bypassed || ADDS_NO_LINK.includes(node.type)) && !edits.includes(node)) {
    edits.push(node);
    const [wire = ''] = node.inputs.graph ?? node.inputs.value ?? [];
    node = findNode(document, parseSource(wire).node);
  }
  return edits;
}

function cutGraph(
  start: GraphDocument,
  source: string,
  plane: string,
  cutter: Cutter,
): GraphDocument {
  const [edits, holders] = [lastEdits(start, source), cuttersWith(start, plane, cutter)];
  if (edits.some((node) => holders.includes(node))) return start;
  const before = edits.find((node) => isActive(node, cutter));
  if (before) return connect(start, registry, plane, { node: before.id, input: cutter.input });
  const beside = usersOf(start, source).find((node) => holders.includes(node));
  const id = beside?.id ?? freeId(start, cutter.type);
  const inputs = { graph: [source], [cutter.input]: [plane] };
  const document = beside ? start : addNode(start, { id, type: cutter.type, inputs });
  return takeOver(document, registry, source, id, (node) => isFinalUser(document, node));
}

/** Makes every graph respect the plane, or only those that lead to the node `user`. */
export function blockRoutes(
  start: GraphDocument,
  plane: string,
  user?: string,
  cutter = BLOCK,
): GraphDocument {
  const wanted = user === undefined ? undefined : withUpstream(start, [user]);
  const leadsThere = (source: string): boolean =>
    !wanted ||
    usersOf(start, source).some((node) => wanted.has(node.id) && isFinalUser(start, node));
  return finishedGraphs(start)
    .filter(leadsThere)
    .reduce((document, source) => cutGraph(document, source, plane, cutter), start);
}

/** Makes the graphs that lead to a node respect every plane that should stop routes. */
export const respectPlanes = (start: GraphDocument, user: string): GraphDocument =>
  start.nodes
    .filter(
      ({ type, bypassed, params }) => type === PLANE_TYPE && !bypassed && params.routes !== false,
    )
    .filter(({ id }) => !isGate(start, id))
    .reduce((document, { id }) => blockRoutes(document, id, user), start);
