/** The graph as the user made it: an immutable plain object, changed only through `edits.ts`. */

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
}

export interface GraphDocument {
  readonly name: string;
  readonly nodes: readonly GraphNode[];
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
