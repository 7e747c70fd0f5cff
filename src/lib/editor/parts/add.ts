/** Puts new nodes into the scene. */
import { VIEWER_TYPE } from '$lib/engine/shown-scene';
import { isPort } from '$lib/graph/definitions';
import { findNode, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { addNode, connect, freeId } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { insertAfter, takeOver } from '$lib/graph/rewire';
import { valueTypeOf } from '$lib/graph/value-types';
import { typeOfSource } from '$lib/graph/wiring';
import {
  COMBINERS,
  firstInput,
  isBare,
  isHidden,
  joinOf,
  locate,
  partFrom,
  PLAIN_JOIN,
  showsNothing,
  treeOf,
  type Join,
  type Part,
} from './part';
import { mapChildren, writeTree } from './write';

/** The lists that show: the outlet's own, and those within it, such as that of Bounced light. */
const listsIn = (list: Part): Part[] => [
  list,
  ...list.children.filter((part) => part.kind === 'list' && !isHidden(part)).flatMap(listsIn),
];

/** The fields that stand in the scene by themselves, each with its list. */
export function objectsOf(document: GraphDocument): { part: Part; list: Part }[] {
  const root = treeOf(document);
  return (root ? listsIn(root) : []).flatMap((list) =>
    list.children.filter(({ type }) => type === 'field').map((part) => ({ part, list })),
  );
}

/**
 * Makes an object of a list into a folder that holds it, and returns that folder's id. Whatever used the object
 * as a level or for an export now uses the folder. Other fields that are made from the object stay as they were.
 */
export function wrapInFolder(
  start: GraphDocument,
  { reference }: Part,
  list: Part,
): [GraphDocument, string] {
  const id = freeId(start, COMBINERS.add);
  const document = addNode(start, { id, type: COMBINERS.add, inputs: { fields: [reference] } });
  const shapes = (node: GraphNode): boolean => {
    const type = typeOfSource(document, registry, node.id);
    return type === 'field' || (type !== undefined && valueTypeOf(type).preparedFrom !== undefined);
  };
  return [
    takeOver(
      document,
      registry,
      reference,
      id,
      (node) => node.id === list.core.id || !shapes(node),
    ),
    id,
  ];
}

export interface Destination {
  /** The output of the object that it is to join. Without one, it joins the first that shows. */
  readonly object?: string;
  readonly join?: Join;
  /** It goes before the cuts at the end of the folder, so that it does not fill them. */
  readonly keepsCuts?: boolean;
}

function addToOutlet(start: GraphDocument, reference: string): GraphDocument {
  const root = treeOf(start);
  const list = root && listsIn(root).at(-1)!.core;
  if (list)
    return connect(start, registry, reference, { node: list.id, input: firstInput(start, list) });
  if (start.nodes.some(isPort)) return start;
  return addNode(start, {
    id: freeId(start, VIEWER_TYPE),
    type: VIEWER_TYPE,
    inputs: { items: [reference] },
  });
}

/** A combiner that has only its first field so far was put there for the next one. */
const waitingJoin = (part: Part): Join | undefined =>
  isBare(part) && part.core.inputs.fields?.length === 1 ? joinOf(part.core) : undefined;

/** Makes a field part of the scene, and of whatever takes the scene for a level. */
export function addToScene(
  start: GraphDocument,
  reference: string,
  { object, join, keepsCuts }: Destination = {},
): GraphDocument {
  const objects = objectsOf(start);
  const host =
    objects.find(({ part }) => part.reference === object) ??
    objects.find(({ part }) => !showsNothing(start, part)) ??
    objects.at(0);
  if (!host) return addToOutlet(start, reference);
  const [document, folderId] = isBare(host.part)
    ? [start, host.part.core.id]
    : wrapInFolder(start, host.part, host.list);
  const added = {
    ...partFrom(document, reference),
    join: join ?? waitingJoin(host.part) ?? PLAIN_JOIN,
  };
  const root = mapChildren(treeOf(document)!, (children, { core }) => {
    if (core.id !== folderId) return children;
    const end = keepsCuts
      ? children.findLastIndex((part) => part.join.operation === 'add') + 1
      : children.length;
    return children.toSpliced(end, 0, added);
  });
  return writeTree(document, root);
}

/** The outputs that give the parts which a node belongs to, or else its own field. */
export function fieldsOf(document: GraphDocument, id: string): string[] {
  const parts = locate(document, [id]).map(({ part }) => part.reference);
  return (parts.length > 0 ? parts : [id]).filter(
    (reference) => typeOfSource(document, registry, reference) === 'field',
  );
}

/** Puts a new node after an output, and gives it that output's wires. Returns its id too. */
export function modify(
  start: GraphDocument,
  reference: string,
  modifier: Pick<GraphNode, 'type' | 'params'>,
): [GraphDocument, string] {
  const id = freeId(start, modifier.type);
  const document = addNode(start, { id, ...modifier });
  const input = firstInput(document, findNode(document, id)!);
  return [insertAfter(document, registry, reference, { node: id, input }), id];
}

/** Puts a field-to-field node after each part that a node belongs to. */
export const applyModifier = (
  document: GraphDocument,
  id: string,
  modifier: Pick<GraphNode, 'type' | 'params'>,
): GraphDocument =>
  fieldsOf(document, id).reduce(
    (edited, reference) => modify(edited, reference, modifier)[0],
    document,
  );
