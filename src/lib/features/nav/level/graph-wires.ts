/** How navigation graphs flow through a document. */
import { VIEWER_TYPE } from '$lib/engine/shown-scene';
import { definitionOf } from '$lib/graph/definitions';
import { parseSource, sourceIds, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { registry } from '$lib/graph/node-types';
import type { SocketType } from '$lib/graph/sockets';
import { isSameSource } from '$lib/graph/wiring';

export const [WALKABLE, LANDMARKS, REPAIR, ROUTE] = [
  'nav/walkable',
  'nav/landmarks',
  'nav/repair',
  'nav/route',
];

/** The outputs of a node that have a type, as wires would name them. */
function outputsOf(document: GraphDocument, node: GraphNode, type: SocketType): string[] {
  return Object.entries(definitionOf(document, registry, node)?.outputs ?? {}).flatMap(
    ([name, spec], index) =>
      spec.type !== type ? [] : index === 0 ? node.id : `${node.id}.${name}`,
  );
}

export const sourcesOfType = (document: GraphDocument, type: SocketType): string[] =>
  document.nodes.flatMap((node) => outputsOf(document, node, type));

export const usersOf = (document: GraphDocument, source: string): GraphNode[] =>
  document.nodes.filter(({ inputs }) =>
    Object.values(inputs)
      .flat()
      .some((wire) => isSameSource(document, registry, wire, source)),
  );

const editsGraph = (document: GraphDocument, node: GraphNode): boolean =>
  outputsOf(document, node, 'graph').length > 0;

/** Landmarks that are only there to be repaired are meant to know nothing of the edit. */
export function isForRepair(document: GraphDocument, id: string): boolean {
  const users = document.nodes.filter((node) => sourceIds(node).includes(id));
  const isRepair = ({ type, inputs }: GraphNode): boolean =>
    type === REPAIR && inputs.landmarks?.some((wire) => parseSource(wire).node === id);
  return users.length > 0 && users.every(isRepair);
}

/** It asks something of a graph, or shows or exports it, where others go on to edit it. */
export const isFinalUser = (document: GraphDocument, node: GraphNode): boolean =>
  !editsGraph(document, node) && !isForRepair(document, node.id);

/** The graphs that are put to use, or that nothing edits further. A mere look at one half-way does not count. */
export const finishedGraphs = (document: GraphDocument): string[] =>
  sourcesOfType(document, 'graph').filter((source) => {
    const users = usersOf(document, source);
    return (
      users.some((node) => node.type !== VIEWER_TYPE && isFinalUser(document, node)) ||
      !users.some((node) => editsGraph(document, node))
    );
  });
