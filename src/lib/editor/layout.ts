/** Where nodes go when the user has not said. */
import { findViewer } from '$lib/engine/shown-scene';
import { findNode, sourceIds, type GraphDocument, type Position } from '$lib/graph/document';
import { moveNodes, setParameter } from '$lib/graph/edits';
import { orderNodes } from '$lib/graph/wiring';
import { areaAround, areaOf, isOnFrame, overlaps, type Area } from './canvas/area';
import { cardOf, cardsOf, FRAME_HEADER, positionOf, type Card } from './canvas/card';
import { arrangeBlocks, COLUMN_GAP, ROW_GAP, type Block } from './layout-blocks';

/** Between a frame's edge and its nodes. */
export const FRAME_PADDING = { side: 24, top: FRAME_HEADER + 26 };

/** The left edge of the placed nodes, a little below the lowest. */
export function freeCorner(document: GraphDocument): Position {
  const placed = cardsOf(document).filter(({ node }) => node.position);
  if (placed.length === 0) return [0, 0];
  const { left, top, height } = areaAround(placed);
  return [left, top + height + 2 * ROW_GAP];
}

/** Moves a node down until it covers no other. */
export function moveClear(document: GraphDocument, id: string): GraphDocument {
  const others = cardsOf(document)
    .filter(({ node, shape }) => node.id !== id && shape !== 'frame')
    .map(areaOf)
    .sort((a, b) => a.top - b.top);
  const area = others.reduce(
    (moved, other) =>
      overlaps(moved, other) ? { ...moved, top: other.top + other.height + ROW_GAP } : moved,
    areaOf(cardOf(findNode(document, id)!, document)),
  );
  return moveNodes(document, new Map([[id, [area.left, area.top]]]));
}

/** Moves the viewer to the right of a node that it has just been given, so that no wire runs backwards. */
export function keepViewerAfter(document: GraphDocument, id: string): GraphDocument {
  const viewer = findViewer(document);
  if (!viewer?.position || !sourceIds(viewer).includes(id)) return document;
  const { left, width } = areaOf(cardOf(findNode(document, id)!, document));
  if (viewer.position[0] >= left + width) return document;
  const moved = moveNodes(
    document,
    new Map([[viewer.id, [left + width + COLUMN_GAP, viewer.position[1]]]]),
  );
  return moveClear(moved, viewer.id);
}

/** Moves a node to the right until it is clear of its source, and what lies downstream until it is clear of the node. */
export function makeRoomFor(start: GraphDocument, id: string): GraphDocument {
  const areaFor = (each: string): Area => areaOf(cardOf(findNode(start, each)!, start));
  const [own, source] = [areaFor(id), areaFor(sourceIds(findNode(start, id)!)[0])];
  const left = overlaps(own, source) ? source.left + source.width + COLUMN_GAP / 2 : own.left;
  const document = moveNodes(start, new Map([[id, [left, own.top]]]));
  const downstream = new Map<string, Position>();
  let shift = 0;
  for (const node of orderNodes(document).order) {
    const sources = sourceIds(node);
    if (!sources.some((source) => source === id || downstream.has(source))) continue;
    const position = node.position ?? [0, 0];
    downstream.set(node.id, position);
    if (sources.includes(id))
      shift = Math.max(shift, left + own.width + COLUMN_GAP / 2 - position[0]);
  }
  return moveNodes(
    document,
    new Map([...downstream].map(([each, [x, y]]) => [each, [x + shift, y]])),
  );
}

const blockOf = (card: Card): Block => ({
  ...card,
  places: new Map([[card.node.id, [0, 0]]]),
  sources: sourceIds(card.node),
});

/** In the order of the sockets that they feed. */
function inSocketOrder(document: GraphDocument): Card[] {
  const sinksFirst = { ...document, nodes: orderNodes(document).order.toReversed() };
  return orderNodes(sinksFirst).order.map((node) => cardOf(node, document));
}

const placedAt = (
  document: GraphDocument,
  { places }: Block,
  [left, top]: Position,
): GraphDocument =>
  moveNodes(
    document,
    new Map([...places].map(([id, [x, y]]) => [id, [Math.round(left + x), Math.round(top + y)]])),
  );

/** Lays nodes out along their wires, where they are now. A frame keeps its nodes, and is fitted to them. */
export async function arrangeNodes(
  start: GraphDocument,
  ids: readonly string[],
): Promise<GraphDocument> {
  const chosen = new Set(ids);
  const cards = inSocketOrder(start).filter(({ node }) => chosen.has(node.id));
  const frames = cards
    .filter(({ shape }) => shape === 'frame')
    .sort((a, b) => a.width * a.height - b.width * b.height);
  const frameOf = new Map(
    cards.map((card) => [card, frames.find((each) => isOnFrame(card, each))]),
  );
  let document = start;

  async function arrangeWithin(frame: Card | undefined): Promise<Block> {
    const blocks: Block[] = [];
    for (const card of cards.filter((each) => frameOf.get(each) === frame))
      blocks.push(card.shape === 'frame' ? await arrangeWithin(card) : blockOf(card));
    if (frame && blocks.length === 0) return blockOf(frame);
    const inner = await arrangeBlocks(blocks);
    if (!frame) return inner;
    const { side, top } = FRAME_PADDING;
    const size = { width: inner.width + 2 * side, height: inner.height + top + side };
    for (const [name, value] of Object.entries(size))
      document = setParameter(document, frame.node.id, name, Math.round(value));
    const places = new Map(
      [...inner.places].map(([id, [x, y]]): [string, Position] => [id, [x + side, y + top]]),
    );
    return { ...inner, ...size, places: places.set(frame.node.id, [0, 0]) };
  }

  const whole = await arrangeWithin(undefined);
  const { left, top } = areaAround(cards);
  return placedAt(document, whole, [left, top]);
}

async function placeInLevel(document: GraphDocument): Promise<GraphDocument> {
  if (document.nodes.every(({ position }) => position)) return document;
  const unplaced = inSocketOrder(document).filter(({ node }) => !node.position);
  return placedAt(document, await arrangeBlocks(unplaced.map(blockOf)), freeCorner(document));
}

/** Inside its groups too. */
export async function placeUnplaced(start: GraphDocument): Promise<GraphDocument> {
  let document = await placeInLevel(start);
  for (const [key, group] of Object.entries(start.groups ?? {})) {
    const { nodes } = await placeInLevel({ ...start, nodes: group.nodes });
    document = { ...document, groups: { ...document.groups, [key]: { ...group, nodes } } };
  }
  return document;
}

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
