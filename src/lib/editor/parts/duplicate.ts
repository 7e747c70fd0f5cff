/** Copies that are wired as their originals are. */
import { definitionOf } from '$lib/graph/definitions';
import {
  mapSources,
  parseSource,
  sourceIds,
  type GraphDocument,
  type Position,
} from '$lib/graph/document';
import { duplicateNodes } from '$lib/graph/fragments';
import { registry } from '$lib/graph/node-types';
import { inputSpec } from '$lib/graph/wiring';
import { objectsOf, wrapInFolder } from './add';
import { descendantsOf, locate, nodesOf, outletOf, partFrom, treeOf } from './part';
import { withOwnSources } from './remove';
import { mapChildren, writeTree } from './write';

export interface Duplication {
  readonly document: GraphDocument;
  /** The id of each copy, by its original's. */
  readonly copies: ReadonlyMap<string, string>;
}

/** An object that is also a level or an export goes into a folder, since those take only one field. */
function withRoomForCopies(start: GraphDocument, copied: ReadonlySet<string>): GraphDocument {
  return objectsOf(start).reduce((document, { part, list }) => {
    const { id } = nodesOf(part).at(-1)!;
    const isUsedElsewhere = start.nodes.some(
      (node) => node.id !== list.core.id && !copied.has(node.id) && sourceIds(node).includes(id),
    );
    if (!copied.has(id) || !isUsedElsewhere) return document;
    const [wrapped, folder] = wrapInFolder(document, part, list);
    return wrapped.nodes.filter((node) => sourceIds(node).includes(folder)).length > 1
      ? wrapped
      : document;
  }, start);
}

function wireCopies(start: GraphDocument, copies: ReadonlyMap<string, string>): GraphDocument {
  function copyOf(reference: string): string[] {
    const { node } = parseSource(reference);
    return copies.has(node) ? [copies.get(node)! + reference.slice(node.length)] : [];
  }
  const root = treeOf(start);
  const inFolders = new Set(
    descendantsOf(root).flatMap(({ part }) => part.combiners.map(({ id }) => id)),
  );
  const nodes = start.nodes.map((node) => {
    const definition = definitionOf(start, registry, node);
    if (!definition || copies.has(node.id) || inFolders.has(node.id)) return node;
    return mapSources(node, (wire, input) => {
      const spec = inputSpec(definition, input);
      const isBase = spec?.needsFirst && node.inputs[input][0] === wire;
      return spec?.list && !isBase ? [wire, ...copyOf(wire)] : [wire];
    });
  });
  const document = { ...start, nodes };
  const tree = treeOf(document);
  if (!tree) return document;
  const withCopies = mapChildren(tree, (children, { kind, core }) =>
    kind !== 'folder' || !inFolders.has(core.id) || copies.has(core.id)
      ? children
      : children.flatMap((part) => [
          part,
          ...copyOf(part.reference).map((copy) => ({
            ...partFrom(document, copy),
            join: part.join,
          })),
        ]),
  );
  return writeTree(document, withCopies);
}

/**
 * Each node is copied with the modifiers that follow it in its part. With a `shift`, the copies stand that far
 * from their originals and share their sources. Without one, whole parts are copied, down to their shapes.
 */
export function duplicate(
  start: GraphDocument,
  ids: readonly string[],
  shift?: Position,
): Duplication {
  const followers = locate(start, ids).flatMap(({ part }) => {
    const chain = nodesOf(part).map(({ id }) => id);
    return chain.slice(chain.findIndex((id) => ids.includes(id)));
  });
  const chosen = [...new Set([...ids, ...followers])];
  const copied = shift ? chosen : withOwnSources(start, chosen);
  const isWhole = copied.includes(outletOf(start)?.id ?? '');
  const before = isWhole ? start : withRoomForCopies(start, new Set(copied));
  const added = duplicateNodes(before, copied, shift ?? [0, 0]).nodes.slice(before.nodes.length);
  const copies = new Map(added.map(({ id }, index) => [copied[index], id]));
  const placed = shift ? added : added.map(({ position: _, ...node }) => node);
  const document = { ...before, nodes: [...before.nodes, ...placed] };
  return { document: isWhole ? document : wireCopies(document, copies), copies };
}
