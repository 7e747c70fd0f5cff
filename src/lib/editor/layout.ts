/** Places for nodes that have none. */
import { sourceIds, type GraphDocument, type GraphNode, type Position } from '$lib/graph/document';
import { moveNodes } from '$lib/graph/edits';
import { orderNodes } from '$lib/graph/wiring';
import { CARD_WIDTH, cardOf } from './canvas/card';

export const COLUMN_GAP = 56;
const ROW_GAP = 26;

/** The left edge of the placed nodes, a little below the lowest. */
export function freeCorner(document: GraphDocument): Position {
  const placed = document.nodes.filter((node) => node.position);
  if (placed.length === 0) return [0, 0];
  const left = placed.reduce((least, node) => Math.min(least, node.position![0]), Infinity);
  const bottom = placed.reduce(
    (most, node) => Math.max(most, node.position![1] + cardOf(node).height),
    -Infinity,
  );
  return [left, bottom + 2 * ROW_GAP];
}

async function arrange(
  nodes: readonly GraphNode[],
  [left, top]: Position,
): Promise<Map<string, Position>> {
  const { Graph, layout } = await import('@dagrejs/dagre');
  const graph = new Graph().setGraph({ rankdir: 'LR', ranksep: COLUMN_GAP, nodesep: ROW_GAP });
  // Numbers stand in for ids, which are the user's and could be any word.
  const keys = new Map(nodes.map((node, index) => [node.id, String(index)]));
  const boxes = nodes.map((node) => ({
    width: CARD_WIDTH,
    height: cardOf(node).height,
    x: 0,
    y: 0,
  }));
  boxes.forEach((box, index) => graph.setNode(String(index), box));
  for (const node of nodes) {
    for (const source of sourceIds(node)) {
      if (keys.has(source) && source !== node.id)
        graph.setEdge(keys.get(source)!, keys.get(node.id)!, {});
    }
  }
  // The nodes come in the order of the sockets that they feed, which dagre's own search knows nothing of.
  layout(graph, { disableOptimalOrderHeuristic: true });
  return new Map(
    boxes.map(({ x, y, width, height }, index) => [
      nodes[index].id,
      [Math.round(left + x - width / 2), Math.round(top + y - height / 2)],
    ]),
  );
}

export async function placeUnplaced(document: GraphDocument): Promise<GraphDocument> {
  const sinksFirst = { ...document, nodes: orderNodes(document).order.toReversed() };
  const unplaced = orderNodes(sinksFirst).order.filter((node) => !node.position);
  return unplaced.length > 0
    ? moveNodes(document, await arrange(unplaced, freeCorner(document)))
    : document;
}
