/** What “the selection” means to an export. */
import { findViewer } from '$lib/engine/shown-scene';
import { findNode, parseSource, type GraphDocument } from '$lib/graph/document';
import { registry } from '$lib/graph/node-types';
import { withUpstream } from '$lib/graph/rewire';
import { valueTypeOf } from '$lib/graph/value-types';
import { typeOfSource } from '$lib/graph/wiring';
import { descendantsOf, locate, nodesOf, partFrom, showsNothing, treeOf } from '../parts/part';

function isSolid(document: GraphDocument, reference: string): boolean {
  const type = typeOfSource(document, registry, reference);
  const { isSurface, replacesSource } = type ? valueTypeOf(type) : {};
  return Boolean(isSurface ?? replacesSource);
}

/** The outputs to pick from the scene. A node of a part stands for the whole part, as it does in the viewport. */
export function selectedSolids(document: GraphDocument, selection: readonly string[]): string[] {
  const viewer = findViewer(document)?.id ?? '';
  const inTree = new Set(
    descendantsOf(treeOf(document)).flatMap(({ part }) => nodesOf(part).map(({ id }) => id)),
  );
  return [
    ...locate(document, selection).map(({ part }) => part.reference),
    ...selection.filter((id) => !inTree.has(id) && findNode(document, id)),
  ].filter(
    (reference) =>
      isSolid(document, reference) &&
      !withUpstream(document, [parseSource(reference).node]).has(viewer) &&
      !showsNothing(document, partFrom(document, reference)),
  );
}
