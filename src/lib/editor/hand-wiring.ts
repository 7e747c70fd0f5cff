/**
 * Wires that the user draws or chooses. A shape from the palette is put into the scene unasked, so the first wire
 * that makes it part of something else takes it out again. Otherwise it would fill the hole that it was meant to cut.
 */
import { findViewer } from '$lib/engine/shown-scene';
import { definitionOf } from '$lib/graph/definitions';
import { findNode, parseSource, type GraphDocument } from '$lib/graph/document';
import { connect, disconnect, type InputSlot } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { dissolveNodes, withUpstream } from '$lib/graph/rewire';
import { valueTypeOf } from '$lib/graph/value-types';
import { typeOfSource } from '$lib/graph/wiring';
import { connectOrConvert } from './converters';
import type { Edit, Editor } from './state/editor.svelte';

const UNION_TYPE = 'sdf/union';

const usesOf = ({ nodes }: GraphDocument, id: string): InputSlot[] =>
  nodes.flatMap((node) =>
    Object.entries(node.inputs).flatMap(([input, wires]) =>
      wires.flatMap((wire, index) => (wire === id ? { node: node.id, input, index } : [])),
    ),
  );

/** `wired` is `start` with a new wire from the node into `slot`. Gives up the wire by which the node was shown. */
export function moveShown(
  start: GraphDocument,
  wired: GraphDocument,
  id: string,
  slot: InputSlot,
): GraphDocument {
  const viewer = findViewer(start);
  const shown = withUpstream(start, viewer ? [viewer.id] : []);
  const [old, ...others] = usesOf(start, id);
  if (old?.node === slot.node && old.input === slot.input) return start;
  const holder = old && findNode(start, old.node)!;
  if (!holder || others.length > 0 || (holder !== viewer && holder.type !== UNION_TYPE))
    return wired;

  const target = findNode(start, slot.node)!;
  const [given, made] = [id, target.id].map((each) => typeOfSource(start, registry, each));
  const isFirstInput = slot.input === Object.keys(definitionOf(start, registry, target)!.inputs)[0];
  const showsIt =
    target === viewer || made === 'field' || (made && valueTypeOf(made).replacesSource);
  if (!isFirstInput || !showsIt) return wired;
  if (!shown.has(target.id)) {
    const fits = holder === viewer || made === given;
    const isDownstream = withUpstream(start, [target.id]).has(holder.id);
    return fits && !isDownstream ? connect(wired, registry, target.id, old) : wired;
  }
  const moved = disconnect(wired, old);
  const isSpare = holder !== viewer && !holder.label && holder.inputs.fields.length === 2;
  return isSpare ? dissolveNodes(moved, registry, [holder.id]) : moved;
}

export const drawWire =
  ({ shownUnasked }: Editor, reference: string, slot: InputSlot, before = false): Edit =>
  (document) => {
    const wired = connectOrConvert(document, reference, slot, before);
    const { node: id } = parseSource(reference);
    if (id !== reference || !shownUnasked.has(id)) return wired;
    const moved = moveShown(document, wired, id, slot);
    if (moved !== wired) {
      shownUnasked.delete(id);
      if (usesOf(document, slot.node).length === 0) shownUnasked.add(slot.node);
    }
    return moved;
  };
