import { parseSource } from '$lib/graph/document';
import type { Card } from '../canvas/card';
import type { BlockLink } from './columns';

/** The wires among these cards, by the cards' indices. */
export function linksAmong(cards: readonly Card[]): BlockLink[] {
  const indices = new Map(cards.map(({ node }, index) => [node.id, index]));
  return cards.flatMap(({ inputs }, to) =>
    inputs.flatMap(({ reference = '', y: toY }) => {
      const { node, output } = parseSource(reference);
      const from = indices.get(node) ?? to;
      const { outputs } = cards[from];
      const start = outputs.find((each) => each.output === output) ?? outputs.at(0);
      return from !== to && start ? { from, to, fromY: start.y, toY } : [];
    }),
  );
}
