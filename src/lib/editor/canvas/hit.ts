/** What part of a card a point of the graph is on. */
import type { Position } from '$lib/graph/document';
import {
  CARD_WIDTH,
  ROW_HEIGHT,
  type Card,
  type InputSocket,
  type OutputSocket,
  type ValueRow,
} from './card';
import { positionOf, SOCKET_REACH, type GraphView } from './graph-view';

export interface Hit {
  readonly card: Card;
  readonly input?: InputSocket;
  readonly output?: OutputSocket;
  readonly value?: ValueRow;
}

/** With `wholeRows`, a socket is hit anywhere along its row, which suits the end of a drag. */
export function hitTest(view: GraphView, point: Position, wholeRows = false): Hit | undefined {
  const card = view.cardAt(point);
  if (!card) return undefined;
  const [x, y] = [point[0] - positionOf(card)[0], point[1] - positionOf(card)[1]];
  const isOnRow = (row: { y: number }): boolean => Math.abs(row.y - y) <= ROW_HEIGHT / 2;
  return {
    card,
    input: wholeRows || x < SOCKET_REACH ? card.inputs.find(isOnRow) : undefined,
    output: wholeRows || x > CARD_WIDTH - SOCKET_REACH ? card.outputs.find(isOnRow) : undefined,
    value: card.values.find(isOnRow),
  };
}

export const inputPoint = (card: Card, { y }: InputSocket): Position => [
  positionOf(card)[0],
  positionOf(card)[1] + y,
];

export const outputPoint = (card: Card, { y }: OutputSocket): Position => [
  positionOf(card)[0] + CARD_WIDTH,
  positionOf(card)[1] + y,
];
