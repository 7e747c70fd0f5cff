/** What part of a card a point of the graph is on. */
import type { Position } from '$lib/graph/document';
import {
  GRIP,
  positionOf,
  ROW_HEIGHT,
  SOCKET_REACH,
  type Card,
  type InputSocket,
  type OutputSocket,
  type ValueRow,
} from './card';
import type { GraphView } from './graph-view';

export interface Hit {
  readonly card: Card;
  readonly input?: InputSocket;
  readonly output?: OutputSocket;
  readonly value?: ValueRow;
  /** On the name of an input that needs a wire, which is a button. */
  readonly lacking?: InputSocket;
  /** On the corner that resizes a frame or a note. */
  readonly isOnGrip: boolean;
}

/** With `wholeRows`, a socket is hit anywhere along its row, which suits the end of a drag. */
export function hitTest(view: GraphView, point: Position, wholeRows = false): Hit | undefined {
  const card = view.cardAt(point);
  if (!card || (wholeRows && card.shape === 'frame')) return undefined;
  const [x, y] = [point[0] - positionOf(card)[0], point[1] - positionOf(card)[1]];
  const isOnRow = (row: { y: number }): boolean => Math.abs(row.y - y) <= ROW_HEIGHT / 2;
  const reach = Math.min(SOCKET_REACH, card.width / 5);
  const isResizable = card.shape === 'frame' || card.shape === 'note';
  return {
    card,
    input: wholeRows || x < reach ? card.inputs.find(isOnRow) : undefined,
    output: wholeRows || x > card.width - reach ? card.outputs.find(isOnRow) : undefined,
    value: card.values.find(isOnRow),
    lacking:
      card.shape === 'node' && x < card.width / 2 && !view.isTiny
        ? card.inputs.find((row) => row.isLacking && isOnRow(row))
        : undefined,
    isOnGrip: isResizable && x > card.width - GRIP && y > card.height - GRIP,
  };
}
