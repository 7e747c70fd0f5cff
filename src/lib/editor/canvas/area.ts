/** Rectangles of the graph's plane. */
import type { Position } from '$lib/graph/document';
import { positionOf, type Card } from './card';

export interface Area {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export function areaOf(card: Card): Area {
  const [left, top] = positionOf(card);
  return { left, top, width: card.width, height: card.height };
}

export const areaBetween = (from: Position, to: Position): Area => ({
  left: Math.min(from[0], to[0]),
  top: Math.min(from[1], to[1]),
  width: Math.abs(to[0] - from[0]),
  height: Math.abs(to[1] - from[1]),
});

export function boundsOf(areas: readonly Area[]): Area {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const area of areas) {
    [left, top] = [Math.min(left, area.left), Math.min(top, area.top)];
    [right, bottom] = [
      Math.max(right, area.left + area.width),
      Math.max(bottom, area.top + area.height),
    ];
  }
  return { left, top, width: right - left, height: bottom - top };
}

export const areaAround = (cards: readonly Card[]): Area => boundsOf(cards.map(areaOf));

export const middleOf = ({ left, top, width, height }: Area): Position => [
  left + width / 2,
  top + height / 2,
];

export const overlaps = (a: Area, b: Area): boolean =>
  a.left <= b.left + b.width &&
  b.left <= a.left + a.width &&
  a.top <= b.top + b.height &&
  b.top <= a.top + a.height;

export const contains = (outer: Area, inner: Area): boolean =>
  outer.left <= inner.left &&
  outer.top <= inner.top &&
  inner.left + inner.width <= outer.left + outer.width &&
  inner.top + inner.height <= outer.top + outer.height;

/** A card is on a frame if its middle is, so that it may hang over the edge. A frame must lie within it. */
export function isOnFrame(card: Card, frame: Card): boolean {
  const [area, outer] = [areaOf(card), areaOf(frame)];
  return card.shape === 'frame'
    ? contains(outer, area) && !contains(area, outer)
    : contains(outer, areaBetween(middleOf(area), middleOf(area)));
}

/** The smallest first. */
export const framesOf = (cards: readonly Card[]): Card[] =>
  cards
    .filter(({ shape }) => shape === 'frame')
    .sort((a, b) => a.width * a.height - b.width * b.height);

/** The chosen cards, and whatever is on the frames among them. */
export function withFramed(cards: readonly Card[], ids: readonly string[]): Card[] {
  const chosen = new Set(ids);
  const frames = cards.filter(({ shape, node }) => shape === 'frame' && chosen.has(node.id));
  return cards.filter(
    (card) => chosen.has(card.node.id) || frames.some((frame) => isOnFrame(card, frame)),
  );
}
