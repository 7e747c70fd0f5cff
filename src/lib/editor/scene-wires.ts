/** The wires that bring solid things into the scene. */
import { findViewer } from '$lib/engine/shown-scene';
import { findNode, parseSource, type GraphDocument } from '$lib/graph/document';
import { changeNode } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { withUpstream } from '$lib/graph/rewire';
import { isSameSource, typeOfSource } from '$lib/graph/wiring';

export const solidsAmong = (document: GraphDocument, wires: readonly string[] = []): string[] =>
  wires.filter((wire) => ['field', 'mesh'].includes(typeOfSource(document, registry, wire)!));

const shownSolids = (document: GraphDocument): string[] =>
  solidsAmong(document, findViewer(document)?.inputs.items);

const nodeOf = (wire: string): string => parseSource(wire).node;

/**
 * An input that `followsScene`, and that had every field and mesh of the viewer before an edit, has them all
 * afterwards too. One that was only taken out of the viewer stays, since a roof is still there when it is not shown.
 */
export function followScene(before: GraphDocument, after: GraphDocument): GraphDocument {
  const lacks = (document: GraphDocument, wires: readonly string[]) => (wire: string) =>
    !wires.some((other) => isSameSource(document, registry, wire, other));
  const [had, has] = [before, after].map(shownSolids);
  const added = has.filter(lacks(after, had));
  if (had.length === 0 || added.length === 0) return after;
  const madeInto = withUpstream(after, added.map(nodeOf));
  let document = after;
  for (const { id, type, inputs } of after.nodes) {
    for (const [name, { followsScene }] of Object.entries(registry.get(type)?.inputs ?? {})) {
      const old = followsScene && findNode(before, id)?.inputs[name];
      if (!old || had.some(lacks(before, old)) || madeInto.has(id)) continue;
      const kept = (inputs[name] ?? []).filter(
        (wire) => !lacks(after, has)(wire) || !madeInto.has(nodeOf(wire)),
      );
      const wires = [...kept, ...added.filter(lacks(after, kept))];
      document = changeNode(document, id, { inputs: { ...inputs, [name]: wires } });
    }
  }
  return document;
}
