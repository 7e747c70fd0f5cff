import type { Position } from '$lib/graph/document';
import { positionOf, type Card } from './card';

/** The nearest card in a direction, favouring those straight ahead. */
export function neighborOf(
  cards: readonly Card[],
  from: Card,
  [right, down]: Position,
): Card | undefined {
  const costOf = (card: Card): number => {
    const [x, y] = positionOf(card).map((place, axis) => place - positionOf(from)[axis]);
    const ahead = x * right + y * down;
    return ahead > 0 ? ahead + 2.5 * Math.abs(x * down - y * right) : Infinity;
  };
  return cards.filter((card) => costOf(card) < Infinity).sort((a, b) => costOf(a) - costOf(b))[0];
}
