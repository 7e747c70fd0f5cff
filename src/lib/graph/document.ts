/** The graph as the user made it: an immutable plain object, changed only through named edits. */

import { haveSameItems } from '$lib/core/arrays';

export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export type Position = readonly [number, number];

export interface GraphNode {
  readonly id: string;
  readonly type: string;
  /** Only the values that were set; the node type has the defaults. */
  readonly params: Readonly<Record<string, Json>>;
  /** For each input or driven parameter, its sources: `node` or `node.output`. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  readonly position?: Position;
  /** What the user calls it. */
  readonly label?: string;
  /** It does not run, and what flows into it flows on. */
  readonly bypassed?: boolean;
  /** It runs, but is left out of the scene. */
  readonly hidden?: boolean;
  /** Inside a group: for each parameter that the group's node offers, its name there. */
  readonly exposes?: Readonly<Record<string, string>>;
}

export interface Group {
  readonly title: string;
  readonly nodes: readonly GraphNode[];
}

export interface GraphDocument {
  readonly name: string;
  /** What a length of 1 stands for; see `units.ts`. */
  readonly unit?: string;
  readonly nodes: readonly GraphNode[];
  /** By key. A node of type `group/<key>` is a use of one. */
  readonly groups?: Readonly<Record<string, Group>>;
  /** The SHA-256 of each file that the editor holds for this graph, by the path that nodes use. */
  readonly files: Readonly<Record<string, string>>;
}

export interface Source {
  readonly node: string;
  /** Absent for the node's first output. */
  readonly output?: string;
}

export const emptyDocument = (name = 'Untitled'): GraphDocument => ({ name, nodes: [], files: {} });

export function parseSource(reference: string): Source {
  const dot = reference.indexOf('.');
  return dot < 0
    ? { node: reference }
    : { node: reference.slice(0, dot), output: reference.slice(dot + 1) };
}

const indexes = new WeakMap<GraphDocument['nodes'], Map<string, GraphNode>>();

export function findNode(document: GraphDocument, id: string): GraphNode | undefined {
  let index = indexes.get(document.nodes);
  if (!index) {
    index = new Map(document.nodes.map((node) => [node.id, node]));
    indexes.set(document.nodes, index);
  }
  return index.get(id);
}

/** The ids of the nodes wired into this one. */
export const sourceIds = (node: GraphNode): string[] =>
  Object.values(node.inputs).flatMap((references) =>
    references.map((reference) => parseSource(reference).node),
  );

/** Reads a record whose keys come from a user, for whom "constructor" is a name like any other. */
export const own = <T>(record: Readonly<Record<string, T>>, key: string): T | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined;

/** Whether the two differ at most in their nodes' places and labels, which no result depends on. */
export const computesAlike = (a: GraphDocument, b: GraphDocument): boolean =>
  a.files === b.files &&
  a.groups === b.groups &&
  a.nodes.length === b.nodes.length &&
  a.nodes.every((node, index) =>
    (['id', 'type', 'params', 'inputs', 'bypassed', 'hidden'] as const).every(
      (key) => node[key] === b.nodes[index][key],
    ),
  );

/** Puts any number of wires in the place of each. The same node comes back if none changes. */
export function mapSources(
  node: GraphNode,
  replace: (reference: string, input: string) => readonly string[],
): GraphNode {
  const inputs = Object.entries(node.inputs).map(
    ([name, wires]) => [name, wires.flatMap((wire) => replace(wire, name))] as const,
  );
  return inputs.every(([name, wires]) => haveSameItems(wires, node.inputs[name]))
    ? node
    : { ...node, inputs: Object.fromEntries(inputs.filter(([, wires]) => wires.length > 0)) };
}

export const GROUP_PREFIX = 'group/';

export const groupKey = ({ type }: Pick<GraphNode, 'type'>): string | undefined =>
  type.startsWith(GROUP_PREFIX) ? type.slice(GROUP_PREFIX.length) : undefined;

export function groupOf(
  { groups }: GraphDocument,
  node: Pick<GraphNode, 'type'>,
): Group | undefined {
  const key = groupKey(node);
  return groups && key !== undefined ? own(groups, key) : undefined;
}

/** The groups that these nodes use, however deep, each after those that it uses. */
export function usedGroups(
  document: GraphDocument,
  nodes: readonly GraphNode[],
): Map<string, Group> {
  const found = new Map<string, Group>();
  const seen = new Set<Group>();
  function visit(node: GraphNode): void {
    const group = groupOf(document, node);
    if (!group || seen.has(group)) return;
    seen.add(group);
    group.nodes.forEach(visit);
    found.set(groupKey(node)!, group);
  }
  nodes.forEach(visit);
  return found;
}

/** Those in its groups too. */
export const allNodes = ({ nodes, groups = {} }: GraphDocument): GraphNode[] => [
  ...nodes,
  ...Object.values(groups).flatMap((group) => group.nodes),
];

/** Changes each node, those in its groups too. */
export function everyNode(
  document: GraphDocument,
  change: (node: GraphNode) => GraphNode,
): GraphDocument {
  const groups = Object.entries(document.groups ?? {}).map(([key, group]): [string, Group] => [
    key,
    { ...group, nodes: group.nodes.map(change) },
  ]);
  const nodes = document.nodes.map(change);
  return { ...document, nodes, ...(document.groups && { groups: Object.fromEntries(groups) }) };
}
