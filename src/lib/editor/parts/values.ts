/** The values of a node that pointing may change. */
import type { Vector } from '$lib/core/geometry';
import { own, type GraphDocument, type GraphNode, type Json } from '$lib/graph/document';
import { setParameter } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { unmetRequirement } from '$lib/graph/parameters';

/** The parameter's value, or undefined if the node lacks it or a wire drives it. */
export function editableValue(node: GraphNode, name: string): Json | undefined {
  const spec = own(registry.get(node.type)?.params ?? {}, name);
  if (!spec || own(node.inputs, name)) return undefined;
  const written = own(node.params, name);
  return written === undefined || unmetRequirement(spec, written) ? spec.default : written;
}

export const editableVector = (node: GraphNode, name: string): Vector | undefined =>
  editableValue(node, name) as Vector | undefined;

export const setParameters = (
  document: GraphDocument,
  id: string,
  values: Readonly<Record<string, Json>>,
): GraphDocument =>
  Object.entries(values).reduce(
    (edited, [name, value]) => setParameter(edited, id, name, value),
    document,
  );
