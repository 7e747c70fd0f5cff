/** Takes parts, or some of their modifiers, out of the scene and leaves the rest whole. */
import { definitionOf, isPort } from '$lib/graph/definitions';
import { findNode, own, sourceIds, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { removeNodes } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { takeOver, withUpstream } from '$lib/graph/rewire';
import { orderNodes, typeOfSource } from '$lib/graph/wiring';
import { descendantsOf, firstInput, nodesOf, treeOf, type Part } from './part';
import { mapChildren, writeTree } from './write';

/** These nodes, and those that feed nothing else. */
export function withOwnSources(document: GraphDocument, ids: readonly string[]): string[] {
  const [upstream, owned] = [withUpstream(document, ids), new Set(ids)];
  const shared = new Set<string>();
  for (const node of orderNodes(document).order.toReversed()) {
    if (upstream.has(node.id) && !shared.has(node.id) && !isPort(node)) owned.add(node.id);
    if (!owned.has(node.id)) for (const id of sourceIds(node)) shared.add(id);
  }
  return [...owned];
}

/** For modifiers that follow each other, and that end in the type that they begin with. */
export function removeModifiers(
  document: GraphDocument,
  modifiers: readonly GraphNode[],
): GraphDocument {
  const [first, last] = [findNode(document, modifiers[0].id)!, modifiers.at(-1)!];
  const bridged = takeOver(
    document,
    registry,
    last.id,
    first.inputs[firstInput(document, first)][0],
  );
  return removeNodes(
    bridged,
    withOwnSources(
      bridged,
      modifiers.map(({ id }) => id),
    ),
  );
}

function isPassage(document: GraphDocument, node: GraphNode): boolean {
  const [source] = node.inputs[firstInput(document, node)];
  return typeOfSource(document, registry, source) === typeOfSource(document, registry, node.id);
}

/** A modifier goes alone if its part can do without it. Nodes that are in no part just go. */
export function removeParts(start: GraphDocument, ids: readonly string[]): GraphDocument {
  const chosen = new Set(ids);
  const modifiers = new Set(descendantsOf(treeOf(start)).flatMap(({ part }) => part.modifiers));
  const alone = [...modifiers].filter((node) => chosen.has(node.id) && isPassage(start, node));
  const document = alone.reduce(
    (edited, node) => (findNode(edited, node.id) ? removeModifiers(edited, [node]) : edited),
    start,
  );
  const root = treeOf(document);
  if (!root) return removeNodes(document, ids);
  const isChosen = (part: Part): boolean => nodesOf(part).some(({ id }) => chosen.has(id));
  const outermost = descendantsOf(root)
    .filter(({ part }) => isChosen(part))
    .map(({ part }) => nodesOf(part).at(-1)!.id);
  const cut = writeTree(
    document,
    mapChildren(root, (children) => children.filter((part) => !isChosen(part))),
  );
  return removeNodes(cut, [...withOwnSources(cut, outermost), ...ids]);
}

/** The nodes that have lost every wire into an input that they need. */
export const strandedBy = (before: GraphDocument, after: GraphDocument): string[] =>
  after.nodes
    .filter((node) =>
      Object.entries(definitionOf(after, registry, node)?.inputs ?? {}).some(
        ([name, { optional }]) =>
          !optional &&
          !own(node.inputs, name) &&
          own(findNode(before, node.id)?.inputs ?? {}, name),
      ),
    )
    .map(({ id }) => id);
