/** Leaves the graph tidy after an edit, so that no edit has to place a node. */
import { haveSameItems } from '$lib/core/arrays';
import { FRAME_TYPE } from '$lib/graph/definitions';
import { own, type GraphDocument, type GraphNode, type Position } from '$lib/graph/document';
import { orderNodes } from '$lib/graph/wiring';
import { cardOf, cardsOf, type Card } from '../canvas/card';
import { placesFor, withSize } from './arrange';
import { placeBelow, placeNew } from './place-new';
import { isFrame, planOf } from './plan';
import { separate } from './separate';
import { spread } from './spread';

/** A larger graph is never laid out afresh unasked, which would take long and lose the user's place in it. */
const MOST_KEPT_LAID_OUT = 120;

const isFurniture = ({ shape }: Card): boolean => shape === 'frame' || shape === 'note';

/** Whether a node has come, gone, been rewired or changed its size. Frames cover nothing, so they do not count. */
function isRestructured(before: GraphDocument, after: GraphDocument): boolean {
  if (after.nodes.some(({ position }) => !position)) return true;
  const isAlike = (node: GraphNode, old: GraphNode): boolean =>
    node.id === old.id &&
    node.type === old.type &&
    node.inputs === old.inputs &&
    (before.groups === after.groups || cardOf(old, before).height === cardOf(node, after).height);
  const [olds, nodes] = [before, after].map((document) =>
    document.nodes.filter(({ type }) => type !== FRAME_TYPE),
  );
  return olds.length !== nodes.length || nodes.some((node, index) => !isAlike(node, olds[index]));
}

/** Nodes that stay where they are stay the same objects. */
function withPlaces(document: GraphDocument, places: readonly Position[]): GraphDocument {
  const nodes = document.nodes.map((node, index) => {
    const [[x, y], old] = [places[index], node.position];
    return x === old?.[0] && y === old[1]
      ? node
      : { ...node, position: [Math.round(x), Math.round(y)] as const };
  });
  return haveSameItems(nodes, document.nodes) ? document : { ...document, nodes };
}

/** How far each node that has a place is from the one given. */
const offsetsFrom = (places: readonly Position[], { nodes }: GraphDocument): Position[] =>
  nodes.flatMap(({ position }, index): Position[] =>
    position ? [[position[0] - places[index][0], position[1] - places[index][1]]] : [],
  );

const canStayLaidOut = (document: GraphDocument): boolean =>
  document.nodes.length <= MOST_KEPT_LAID_OUT && !cardsOf(document).some(isFurniture);

/** Whether every node is just where Lay out would put it, which shows that the user has arranged none. */
function isLaidOut(document: GraphDocument): boolean {
  if (!canStayLaidOut(document)) return false;
  const offsets = offsetsFrom(placesFor(cardsOf(document)), document);
  return offsets.every(([x, y]) => x === offsets[0][0] && y === offsets[0][1]);
}

/** As a whole it goes where its nodes move least. */
function layOutAfresh(document: GraphDocument): GraphDocument {
  const places = placesFor(cardsOf(document));
  const offsets = offsetsFrom(places, document);
  const [right, down] = [0, 1].map((axis) =>
    Math.round(offsets.map((each) => each[axis]).sort((a, b) => a - b)[offsets.length >> 1] ?? 0),
  );
  return withPlaces(
    document,
    places.map(([x, y]) => [x + right, y + down]),
  );
}

function makeRoom(before: GraphDocument, after: GraphDocument): GraphDocument {
  const footprints = planOf(before, after);
  const byNode = new Map(footprints.map((footprint) => [footprint.card.node, footprint]));
  const inOrder = orderNodes(after).order.map((node) => byNode.get(node)!);
  placeNew(inOrder);
  spread(inOrder);
  separate(footprints);
  return footprints
    .filter(
      (footprint) =>
        isFrame(footprint) &&
        (footprint.width > footprint.card.width || footprint.height > footprint.card.height),
    )
    .reduce(
      (document, frame) => withSize(document, frame.card.node.id, frame),
      withPlaces(
        after,
        footprints.map(({ left, top }) => [left, top]),
      ),
    );
}

/** Does the same to the project's own nodes and to each group's, as a document of their own. */
function onEachLevel(
  project: GraphDocument,
  change: (level: GraphDocument, key?: string) => GraphDocument,
): GraphDocument {
  let document = change(project);
  for (const [key, group] of Object.entries(project.groups ?? {})) {
    const { nodes } = change({ ...project, nodes: group.nodes }, key);
    if (nodes !== group.nodes)
      document = { ...document, groups: { ...document.groups, [key]: { ...group, nodes } } };
  }
  return document;
}

/**
 * Places the nodes that have no place, turns new wires to run from left to right, and parts nodes that overlap.
 * A graph that the user has not arranged is laid out afresh, unless the edit was made by hand on the canvas,
 * where nothing should jump from under the pointer. Otherwise as little moves as can.
 */
export function settle(
  before: GraphDocument,
  after: GraphDocument,
  isByHand = false,
): GraphDocument {
  return onEachLevel(after, (level, key) => {
    const nodes = key === undefined ? before.nodes : own(before.groups ?? {}, key)?.nodes;
    const old = { ...before, nodes: nodes ?? [] };
    if (!isRestructured(old, level)) return level;
    const isAfresh = !isByHand && nodes && canStayLaidOut(level) && isLaidOut(old);
    return isAfresh ? layOutAfresh(level) : makeRoom(old, level);
  });
}

/** For a graph that is being opened. Those nodes that have a place keep it. */
export const placeUnplaced = (project: GraphDocument): GraphDocument =>
  onEachLevel(project, (level) => {
    if (level.nodes.every(({ position }) => position)) return level;
    const footprints = planOf(level, level);
    placeBelow(footprints);
    return withPlaces(
      level,
      footprints.map(({ left, top }) => [left, top]),
    );
  });
