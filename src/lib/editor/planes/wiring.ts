/** Where a new blocking plane is wired to. */
import { findViewer } from '$lib/engine/shown-scene';
import { definitionOf } from '$lib/graph/definitions';
import {
  findNode,
  own,
  parseSource,
  type GraphDocument,
  type GraphNode,
} from '$lib/graph/document';
import { connect, type InputSlot } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { withUpstream } from '$lib/graph/rewire';
import { acceptedTypes } from '$lib/graph/sockets';
import { solidsAmong } from '../scene-wires';
import type { PlaneUse } from './plane-use';

export const PLANE_TYPE = 'scene/blocking-plane';

/** The lists that take a whole scene, planes and all: the viewer's, and that of Bounced light. */
export const sceneSlots = (document: GraphDocument, nodes = document.nodes): InputSlot[] =>
  nodes.flatMap((node) =>
    Object.entries(definitionOf(document, registry, node)?.inputs ?? {})
      .filter(([, spec]) => spec.list && acceptedTypes(spec).includes('mesh'))
      .filter(([, spec]) => acceptedTypes(spec).includes('blocker'))
      .map(([input]) => ({ node: node.id, input })),
  );

/** The fields and meshes that show, as they are before any light is worked out on them. */
export function sceneSolids(document: GraphDocument): string[] {
  const viewer = findViewer(document);
  const shown = withUpstream(document, viewer ? [viewer.id] : []);
  const slots = sceneSlots(document).filter(({ node }) => shown.has(node));
  const isPlain = (wire: string): boolean => {
    const sources = withUpstream(document, [parseSource(wire).node]);
    return !slots.some(({ node }) => sources.has(node));
  };
  const wires = slots.flatMap(
    ({ node, input }) => own(findNode(document, node)!.inputs, input) ?? [],
  );
  return [...new Set(solidsAmong(document, wires))].filter(isPlain);
}

export const consumersOf = (document: GraphDocument, id: string): GraphNode[] =>
  document.nodes.filter(({ inputs }) =>
    Object.values(inputs).some((wires) => wires.some((wire) => parseSource(wire).node === id)),
  );

/** Wires it to everything that it could block and that does not have it yet. */
export function wirePlane(
  start: GraphDocument,
  plane: string,
  uses: readonly PlaneUse[],
): GraphDocument {
  const wired = consumersOf(start, plane);
  const others = start.nodes.filter((node) => !wired.includes(node));
  const shown = sceneSlots(start, others).reduce(
    (document, slot) => connect(document, registry, plane, slot),
    start,
  );
  return uses.reduce((document, use) => use.wire(document, plane), shown);
}
