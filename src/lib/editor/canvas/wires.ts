/** Where wires run. */
import { parseSource, type Position } from '$lib/graph/document';
import type { InputSlot } from '$lib/graph/edits';
import type { SocketType } from '$lib/graph/sockets';
import { areaBetween, middleOf, overlaps, type Area } from './area';
import { inputPoint, outputPoint, type Card } from './card';

export interface Wire {
  readonly from: Position;
  readonly to: Position;
  readonly type?: SocketType;
}

export interface PlacedWire extends Wire {
  readonly slot: InputSlot;
  readonly source: string;
}

export function wiresOf(cards: readonly Card[]): PlacedWire[] {
  const byId = new Map(cards.map((card) => [card.node.id, card]));
  return cards.flatMap((card) =>
    card.inputs.flatMap((socket) => {
      const { node, output } = parseSource(socket.reference ?? '');
      const origin = byId.get(node);
      const start = origin?.outputs.find((each) => each.output === output) ?? origin?.outputs.at(0);
      if (!origin || !start) return [];
      const slot = { node: card.node.id, input: socket.input, index: socket.index };
      const [from, to] = [outputPoint(origin, start), inputPoint(card, socket)];
      return { from, to, type: start.type, slot, source: node };
    }),
  );
}

/** Points about this far apart along the curve that litegraph draws. */
function pointsAlong({ from, to }: Wire, spacing: number): Position[] {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const count = Math.min(Math.ceil((1.5 * length) / spacing), 2000) + 1;
  return Array.from({ length: count + 1 }, (_, index) => {
    const share = index / count;
    const eased = share * share * (3 - 2 * share);
    const swing = 0.75 * length * share * (1 - share) * (1 - 2 * share);
    return [from[0] + eased * (to[0] - from[0]) + swing, from[1] + eased * (to[1] - from[1])];
  });
}

/** The wires that pass through an area, those nearest to its middle first. */
export function wiresThrough(wires: readonly PlacedWire[], area: Area): PlacedWire[] {
  const [x, y] = middleOf(area);
  return wires
    .filter(({ from, to }) => overlaps({ ...areaBetween(from, to), left: area.left }, area))
    .map((wire) => {
      const distances = pointsAlong(wire, Math.min(area.width, area.height) / 2)
        .filter((point) => overlaps(area, areaBetween(point, point)))
        .map((point) => Math.hypot(point[0] - x, point[1] - y));
      return { wire, distance: Math.min(...distances) };
    })
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance)
    .map(({ wire }) => wire);
}
