/** Builds litegraph's copy of the cards and their wires. A card's number there is its index. */
import { LGraphNode, LiteGraph, type LGraph } from 'litegraph.js/build/litegraph.core.js';
import { parseSource } from '$lib/graph/document';
import { positionOf, type Card } from './card';
import { socketColor } from './theme';

LiteGraph.MAX_NUMBER_OF_NODES = Infinity;
// A card includes its own header, so a node's position is its top left.
LiteGraph.NODE_TITLE_HEIGHT = 0;

/** Frames are left out, since they lie beneath the wires. */
export function mirror(graph: LGraph, cards: readonly Card[]): void {
  const numbers = new Map(cards.map(({ node }, number) => [node.id, number]));
  graph.clear();
  let linkCount = 0;
  function link(reference: string | undefined, target: number, slot: number): number | null {
    const source = parseSource(reference ?? '');
    const origin = numbers.get(source.node);
    const outputs = origin === undefined ? [] : cards[origin].outputs;
    if (outputs.length === 0) return null;
    const originSlot = Math.max(
      outputs.findIndex(({ output }) => output === source.output),
      0,
    );
    const wire = new LiteGraph.LLink(++linkCount, '', origin!, originSlot, target, slot);
    wire.color = socketColor(outputs[originSlot].type);
    graph.links[linkCount] = wire;
    return linkCount;
  }
  cards.forEach((card, id) => {
    if (card.shape === 'frame') return;
    const size = [card.width, card.height];
    const node = Object.assign(new LGraphNode(), { id, pos: positionOf(card), size });
    node.inputs = card.inputs.map(({ y, reference }, slot) => ({
      pos: [0, y],
      link: link(reference, id, slot),
    }));
    node.outputs = card.outputs.map(({ y }) => ({ pos: [card.width, y] }));
    graph.add(node, true);
  });
}
