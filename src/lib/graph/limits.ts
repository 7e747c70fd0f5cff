/** How large a graph may be. Files and edits are held to the same limits, so whatever saves also opens. */
import { formatCount, quote } from '$lib/core/words';
import { groupOf, type GraphDocument, type GraphNode, type Group } from './document';

/** With each use of a group counted in full, since a few dozen groups could describe billions. */
const MAX_NODES = 100_000;
const MAX_GROUP_DEPTH = 16;
const MAX_JSON_DEPTH = 64;

export function checkNodeCount(count: number): void {
  if (count > MAX_NODES)
    throw new Error(`The graph has more than ${formatCount(MAX_NODES)} nodes, which is the limit.`);
}

/** Before anything that recurses sees the value. */
export function checkJsonDepth(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth === MAX_JSON_DEPTH)
    throw new Error(
      `The graph's values nest more than ${MAX_JSON_DEPTH} deep, which is the limit.`,
    );
  for (const child of Object.values(value)) checkJsonDepth(child, depth + 1);
}

export function checkGraphSize(document: GraphDocument): void {
  type Size = { count: number; depth: number };
  const sizes = new Map<Group, Size>();

  function measure(nodes: readonly GraphNode[], around: readonly Group[]): Size {
    const size = { count: nodes.length, depth: 0 };
    for (const group of nodes.flatMap((node) => groupOf(document, node) ?? [])) {
      const inner = measureGroup(group, around);
      size.count += inner.count;
      size.depth = Math.max(size.depth, inner.depth + 1);
    }
    checkNodeCount(size.count);
    return size;
  }

  function measureGroup(group: Group, around: readonly Group[]): Size {
    if (around.includes(group))
      throw new Error(`The group ${quote(group.title)} cannot hold itself.`);
    if (around.length + (sizes.get(group)?.depth ?? 0) >= MAX_GROUP_DEPTH)
      throw new Error(`Groups nest more than ${MAX_GROUP_DEPTH} deep, which is the limit.`);
    if (!sizes.has(group)) sizes.set(group, measure(group.nodes, [...around, group]));
    return sizes.get(group)!;
  }

  measure(document.nodes, []);
  for (const group of Object.values(document.groups ?? {})) measureGroup(group, []);
}
