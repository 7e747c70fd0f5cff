/** Lays nodes out afresh along their wires. */
import type { GraphDocument, Position } from '$lib/graph/document';
import { moveNodes, setParameter } from '$lib/graph/edits';
import { areaAround, framesOf, isOnFrame } from '../canvas/area';
import { cardsOf, type Card } from '../canvas/card';
import { arrangeBlocks } from './blocks';
import type { BlockSize } from './columns';
import { linksAmong } from './links';
import { FRAME_PADDING } from './spacing';

/** One card, or a frame with all that is on it. */
interface Block extends BlockSize {
  /** Its cards by index, from its top left. */
  readonly places: readonly (readonly [number, Position])[];
}

/** Settling an edit asks for the layout that the last one made, and a drag may ask for the same again and again. */
let recent: { key: string; places: readonly Position[] }[] = [];

/** Each card's top left, from the top left of them all. Frames are taken for cards like any other. */
export function placesFor(cards: readonly Card[]): readonly Position[] {
  const links = linksAmong(cards);
  const key = JSON.stringify([cards.map(({ width, height }) => [width, height]), links]);
  const known = recent.find((each) => each.key === key);
  const entry = known ?? { key, places: arrangeBlocks(cards, links).corners };
  recent = [entry, ...recent.filter((each) => each !== entry)].slice(0, 3);
  return entry.places;
}

export const withSize = (document: GraphDocument, id: string, size: BlockSize): GraphDocument =>
  (['width', 'height'] as const).reduce(
    (edited, name) => setParameter(edited, id, name, Math.round(size[name])),
    document,
  );

/** They stay where they are as a whole. A frame keeps its nodes, and is fitted to them. */
export function arrangeNodes(start: GraphDocument, ids: readonly string[]): GraphDocument {
  const chosen = new Set(ids);
  const cards = cardsOf(start).filter(({ node }) => chosen.has(node.id));
  const links = linksAmong(cards);
  const frames = framesOf(cards);
  const frameOf = cards.map((card) => frames.find((each) => isOnFrame(card, each)));
  let document = start;

  function arrangeOn(frame: Card | undefined): Block {
    const blocks = frameOf.flatMap((each, index) => (each === frame ? blockOf(index) : []));
    const homes = new Map(
      blocks.flatMap(({ places }, block) => places.map(([index, [, y]]) => [index, { block, y }])),
    );
    const between = links.flatMap(({ from, to, fromY, toY }) => {
      const [source, target] = [homes.get(from), homes.get(to)];
      return source && target && source.block !== target.block
        ? { from: source.block, to: target.block, fromY: source.y + fromY, toY: target.y + toY }
        : [];
    });
    const { corners, ...size } = arrangeBlocks(blocks, between);
    return { ...size, places: blocks.flatMap((block, index) => shifted(block, corners[index])) };
  }

  function blockOf(index: number): Block {
    const card = cards[index];
    const own = [index, [0, 0]] as const;
    if (!frameOf.includes(card)) return { width: card.width, height: card.height, places: [own] };
    const inner = arrangeOn(card);
    const { side, top } = FRAME_PADDING;
    const size = { width: inner.width + 2 * side, height: inner.height + top + side };
    document = withSize(document, card.node.id, size);
    return { ...size, places: [own, ...shifted(inner, [side, top])] };
  }

  const { left, top } = areaAround(cards);
  const places = shifted(arrangeOn(undefined), [Math.round(left), Math.round(top)]);
  return moveNodes(document, new Map(places.map(([index, at]) => [cards[index].node.id, at])));
}

const shifted = ({ places }: Block, [right, down]: Position): Block['places'] =>
  places.map(([index, [x, y]]) => [index, [x + right, y + down]]);
