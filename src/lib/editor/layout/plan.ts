/** A graph's cards as footprints that can be moved about, while an edit is being settled. */
import type { GraphDocument } from '$lib/graph/document';
import { areaOf, framesOf, isOnFrame, type Area } from '../canvas/area';
import { cardsOf, type Card } from '../canvas/card';
import { linksAmong } from './links';

export interface Footprint {
  readonly card: Card;
  /** Where it was before the edit. Absent if it is new. */
  readonly old?: Area;
  readonly inputs: Tie[];
  readonly outputs: Tie[];
  isPlaced: boolean;
  /** The smallest frame that it is on. */
  frame?: Footprint;
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A wire between two footprints. */
export interface Tie {
  readonly from: Footprint;
  readonly to: Footprint;
  readonly fromY: number;
  readonly toY: number;
  /** Whether the two were not wired before the edit. */
  readonly isNew: boolean;
}

export const isFrame = ({ card }: Footprint): boolean => card.shape === 'frame';
export const rightOf = ({ left, width }: Area): number => left + width;
export const bottomOf = ({ top, height }: Area): number => top + height;

export function planOf(before: GraphDocument, after: GraphDocument): Footprint[] {
  const oldCards = cardsOf(before).filter(({ node }) => node.position);
  const olds = new Map(oldCards.map((card) => [card.node.id, card]));
  const cards = cardsOf(after);
  const footprints = cards.map((card): Footprint => {
    const old = card.node.position && olds.get(card.node.id);
    const isPlaced = Boolean(card.node.position);
    return { card, old: old && areaOf(old), inputs: [], outputs: [], isPlaced, ...areaOf(card) };
  });

  const pairOf = (among: readonly Card[], from: number, to: number): string =>
    `${among[from].node.id}.${among[to].node.id}`;
  const wired = new Set(linksAmong(oldCards).map(({ from, to }) => pairOf(oldCards, from, to)));
  for (const { from, to, fromY, toY } of linksAmong(cards)) {
    const isNew =
      !wired.has(pairOf(cards, from, to)) || !footprints[from].old || !footprints[to].old;
    const tie = { from: footprints[from], to: footprints[to], fromY, toY, isNew };
    tie.from.outputs.push(tie);
    tie.to.inputs.push(tie);
  }

  // Nodes that arrive together keep the frames that they bring, and otherwise share the one that they land on.
  const frames = framesOf(cards).map((card) => footprints[cards.indexOf(card)]);
  const frameUnder = (card: Card, isOld: boolean): Footprint | undefined =>
    frames.find(
      (frame) => frame.isPlaced && Boolean(frame.old) === isOld && isOnFrame(card, frame.card),
    );
  const arrivals = footprints.filter(({ old, isPlaced }) => isPlaced && !old);
  const first = arrivals.toSorted((a, b) => a.left - b.left).at(0);
  const landing = first && frameUnder(first.card, true);
  for (const footprint of arrivals) footprint.frame = frameUnder(footprint.card, false) ?? landing;
  for (const footprint of footprints)
    if (footprint.old) footprint.frame = frameUnder(olds.get(footprint.card.node.id)!, true);
  return footprints;
}
