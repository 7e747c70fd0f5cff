/** Pieces of a graph, for the clipboard and the library. A piece is a document of its own. */
import {
  everyNode,
  findNode,
  GROUP_PREFIX,
  groupKey,
  mapSources,
  own,
  parseSource,
  usedGroups,
  type GraphDocument,
  type GraphNode,
  type Group,
  type Position,
} from './document';
import { freeName } from './edits';
import { groupText } from './file-format';
import { withoutUnusedFiles } from './used-files';

/** The nodes with the wires between them, and the groups and files that they use. */
export function extractFragment(document: GraphDocument, ids: readonly string[]): GraphDocument {
  const chosen = new Set(ids);
  const nodes = document.nodes
    .filter(({ id }) => chosen.has(id))
    .map((node) => mapSources(node, (wire) => (chosen.has(parseSource(wire).node) ? [wire] : [])));
  const groups = Object.fromEntries(usedGroups(document, nodes));
  return withoutUnusedFiles({ name: document.name, nodes, groups, files: document.files });
}

export const topLeftOf = (nodes: readonly GraphNode[]): Position => [
  nodes.reduce((least, { position }) => Math.min(least, position?.[0] ?? 0), Infinity),
  nodes.reduce((least, { position }) => Math.min(least, position?.[1] ?? 0), Infinity),
];

export const shifted = (node: GraphNode, [right, down]: Position): GraphNode => ({
  ...node,
  position: [
    Math.round((node.position?.[0] ?? 0) + right),
    Math.round((node.position?.[1] ?? 0) + down),
  ],
});

/** Copies whose ids are free in the document. Wires to nodes that are not among them stay as they are. */
export function copiesFor(document: GraphDocument, nodes: readonly GraphNode[]): GraphNode[] {
  const taken = new Set(document.nodes.map(({ id }) => id));
  const names = new Map<string, string>();
  for (const { id } of nodes) {
    const name = taken.has(id) ? freeName(id.replace(/\d+$/, ''), (each) => taken.has(each)) : id;
    taken.add(name);
    names.set(id, name);
  }
  const rename = (wire: string): string[] => {
    const { node } = parseSource(wire);
    return [(names.get(node) ?? node) + wire.slice(node.length)];
  };
  return nodes.map((node) => ({ ...mapSources(node, rename), id: names.get(node.id)! }));
}

/** A copy does not take over its original's place on a group's node. */
function appended(document: GraphDocument, nodes: GraphNode[], shift: Position): GraphDocument {
  const copies = copiesFor(document, nodes).map(({ exposes: _, ...node }) => shifted(node, shift));
  return { ...document, nodes: [...document.nodes, ...copies] };
}

/** The copies come last, and keep their wires from other nodes. */
export const duplicateNodes = (
  document: GraphDocument,
  ids: readonly string[],
  shift: Position,
): GraphDocument =>
  appended(
    document,
    ids.flatMap((id) => findNode(document, id) ?? []),
    shift,
  );

/** Where a name of the fragment's means another file here, all its files move into a folder. */
function withFreePaths(document: GraphDocument, fragment: GraphDocument): GraphDocument {
  const files = Object.entries(fragment.files);
  const fits = (folder: string): boolean =>
    files.every(([path, hash]) => (own(document.files, folder + path) ?? hash) === hash);
  if (fits('')) return fragment;
  const folder = `${freeName('pasted', (name) => !fits(`${name}/`))}/`;
  const move = (node: GraphNode): GraphNode => ({
    ...node,
    params: Object.fromEntries(
      Object.entries(node.params).map(([name, value]) => [
        name,
        typeof value === 'string' && own(fragment.files, value) ? folder + value : value,
      ]),
    ),
  });
  return {
    ...everyNode(fragment, move),
    files: Object.fromEntries(files.map(([path, hash]) => [folder + path, hash])),
  };
}

/** The new nodes come last. A group that the document already has is shared; a namesake is kept apart. */
export function insertFragment(
  document: GraphDocument,
  original: GraphDocument,
  [left, top]: Position,
): GraphDocument {
  const fragment = withFreePaths(document, original);
  const groups = new Map<string, Group>(Object.entries(document.groups ?? {}));
  const keys = new Map<string | undefined, string>();
  const retype = (node: GraphNode): GraphNode =>
    keys.has(groupKey(node)) ? { ...node, type: GROUP_PREFIX + keys.get(groupKey(node)) } : node;
  for (const [key, { nodes, ...rest }] of usedGroups(fragment, fragment.nodes)) {
    const group = { ...rest, nodes: nodes.map(retype) };
    const free = freeName(
      key,
      (each) => groups.has(each) && groupText(groups.get(each)!) !== groupText(group),
    );
    keys.set(key, free);
    if (!groups.has(free)) groups.set(free, group);
  }
  const [x, y] = topLeftOf(fragment.nodes);
  return {
    ...appended(document, fragment.nodes.map(retype), [left - x, top - y]),
    ...(groups.size > 0 && { groups: Object.fromEntries(groups) }),
    files: { ...document.files, ...fragment.files },
  };
}
