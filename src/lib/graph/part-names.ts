import type { Mesh } from '$lib/mesh/mesh';
import { familyOf } from './define-node';
import { findNode, type GraphDocument } from './document';
import { nameInside } from './names';

/** By id, the names of the nodes that the mesh's parts came from. A node that gathers a whole scene is no part. */
export function partNames(document: GraphDocument, mesh: Mesh): Record<string, string> {
  const ids = [mesh, ...(mesh.levels ?? [])]
    .flatMap(({ parts }) => parts?.list ?? [])
    .flatMap(({ origins }) => origins)
    .filter((id) => familyOf(findNode(document, id)?.type ?? '') !== 'scene');
  return Object.fromEntries(ids.map((id) => [id, nameInside(document, id)]));
}
