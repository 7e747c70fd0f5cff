/** The inside of a group as a document of its own, so that every edit works there unchanged. */
import { haveSameItems } from '$lib/core/arrays';
import { INPUT_TYPE, OUTPUT_TYPE } from '../definitions';
import {
  findNode,
  GROUP_PREFIX,
  groupKey,
  groupOf,
  mapSources,
  parseSource,
  usedGroups,
  type GraphDocument,
  type GraphNode,
} from '../document';

export interface Scope {
  /** The project with the group's nodes in place of its own. */
  readonly document: GraphDocument;
  /** The group nodes that were entered, outermost first. Empty at the top. */
  readonly entered: readonly GraphNode[];
  /** What stands before these nodes' ids in the graph that runs. */
  readonly prefix: string;
}

/** Goes as far along the path of ids as the project still allows. */
export function scopeAt(project: GraphDocument, path: readonly string[]): Scope {
  let document = project;
  const entered: GraphNode[] = [];
  for (const id of path) {
    const node = findNode(document, id);
    const group = node && groupOf(project, node);
    if (!group) break;
    entered.push(node);
    document = { ...project, nodes: group.nodes };
  }
  return { document, entered, prefix: entered.map(({ id }) => `${id}/`).join('') };
}

/** The node in this scope that is, or holds, a node of the graph that runs. */
export function visibleId({ document, prefix }: Scope, id: string): string | undefined {
  if (!id.startsWith(prefix)) return undefined;
  const rest = id.slice(prefix.length);
  return (findNode(document, rest) ?? findNode(document, rest.split('/')[0]))?.id;
}

function socketNames(nodes: readonly GraphNode[]): { taken: string[]; outputs: string[] } {
  const idsOf = (type: string): string[] =>
    nodes.filter((node) => node.type === type).map(({ id }) => id);
  const exposed = nodes.flatMap(({ exposes }) => Object.values(exposes ?? {}));
  return { taken: [...idsOf(INPUT_TYPE), ...exposed], outputs: idsOf(OUTPUT_TYPE) };
}

/** Gives a group new nodes, and takes from its uses whatever went into sockets that it has lost. */
function withGroupNodes(
  project: GraphDocument,
  key: string,
  nodes: readonly GraphNode[],
): GraphDocument {
  const group = project.groups![key];
  const [before, after] = [socketNames(group.nodes), socketNames(nodes)];
  let changed: GraphDocument = {
    ...project,
    groups: { ...project.groups, [key]: { ...group, nodes } },
  };
  const lost = before.taken.filter((name) => !after.taken.includes(name));
  if (lost.length === 0 && before.outputs.every((id, index) => after.outputs[index] === id))
    return changed;

  const without = <T>(record: Readonly<Record<string, T>>): Record<string, T> =>
    Object.fromEntries(Object.entries(record).filter(([name]) => !lost.includes(name)));
  function mend(users: readonly GraphNode[]): GraphNode[] {
    const uses = new Set(
      users.filter(({ type }) => type === GROUP_PREFIX + key).map(({ id }) => id),
    );
    return users.map((user) => {
      const node = mapSources(user, (wire) => {
        const { node: id, output = before.outputs[0] } = parseSource(wire);
        return !uses.has(id) || after.outputs.includes(output) ? [wire] : [];
      });
      if (!uses.has(node.id)) return node;
      const exposes = node.exposes && { exposes: without(node.exposes) };
      return { ...node, params: without(node.params), inputs: without(node.inputs), ...exposes };
    });
  }
  for (const other of Object.keys(project.groups!)) {
    const users = changed.groups![other].nodes;
    const mended = mend(users);
    if (!haveSameItems(mended, users)) changed = withGroupNodes(changed, other, mended);
  }
  return { ...changed, nodes: mend(changed.nodes) };
}

/** A group goes with its last use. One that a file brought along unused stays. */
function withoutOrphans(before: GraphDocument, after: GraphDocument): GraphDocument {
  if (!before.groups || !after.groups) return after;
  const wasUsed = usedGroups(before, before.nodes);
  const spare = Object.entries(after.groups).filter(([key]) => !wasUsed.has(key));
  const isUsed = usedGroups(after, [...after.nodes, ...spare.flatMap(([, { nodes }]) => nodes)]);
  const all = Object.entries(after.groups);
  const kept = all.filter(([key]) => isUsed.has(key) || !wasUsed.has(key));
  if (kept.length === all.length) return after;
  const { groups: _, ...rest } = after;
  return kept.length > 0 ? { ...rest, groups: Object.fromEntries(kept) } : rest;
}

/** The project, once `scope.document` has become `edited`. */
export function writeBack(
  project: GraphDocument,
  scope: Scope,
  edited: GraphDocument,
): GraphDocument {
  if (edited === scope.document) return project;
  const inside = scope.entered.at(-1);
  return withoutOrphans(
    project,
    inside
      ? withGroupNodes({ ...edited, nodes: project.nodes }, groupKey(inside)!, edited.nodes)
      : edited,
  );
}
