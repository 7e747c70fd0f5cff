/** A node that changes what is wired into it takes over from that source, so that its effect is felt everywhere. */
import { VIEWER_TYPE } from '$lib/engine/shown-scene';
import { definitionOf } from '$lib/graph/definitions';
import { findNode, parseSource, type GraphDocument } from '$lib/graph/document';
import { registry } from '$lib/graph/node-types';
import { takeOver, withUpstream } from '$lib/graph/rewire';
import { acceptedTypes } from '$lib/graph/sockets';
import { valueTypeOf } from '$lib/graph/value-types';
import { inputSpec, isSameSource, typeOfSource } from '$lib/graph/wiring';
import { connectOrConvert, converterFor } from '../converters';

/** The users of `old` that cannot take the successor as it is get it converted back. */
function convertBack(start: GraphDocument, old: string, successor: string): GraphDocument {
  const upstream = withUpstream(start, [parseSource(successor).node]);
  const type = typeOfSource(start, registry, successor);
  let document = start;
  for (const node of start.nodes.filter(({ id }) => !upstream.has(id))) {
    const definition = definitionOf(start, registry, node);
    for (const [input, wires] of Object.entries(node.inputs)) {
      const spec = definition && inputSpec(definition, input);
      const index = wires.findIndex((wire) => isSameSource(start, registry, wire, old));
      if (index >= 0 && spec && converterFor(type, acceptedTypes(spec))?.isDirect)
        document = connectOrConvert(document, successor, { node: node.id, input, index });
    }
  }
  return document;
}

/** The node `id` was added after `reference`, which reaches its `input` directly or through converters. */
export function takeOverFrom(
  start: GraphDocument,
  reference: string,
  id: string,
  input: string,
): GraphDocument {
  const node = findNode(start, id)!;
  const outputs = Object.entries(definitionOf(start, registry, node)!.outputs);
  if (outputs.length === 0) return start;
  const made = valueTypeOf(outputs[0][1].type);
  const fed = node.inputs[input].at(-1)!;
  const [given, taken] = [reference, fed].map((wire) => typeOfSource(start, registry, wire)!);
  if (made.replacesSource && taken !== outputs[0][1].type)
    return takeOver(start, registry, reference, id, ({ type }) => type === VIEWER_TYPE);

  const source = findNode(start, parseSource(fed).node)!;
  const { preparedFrom, isSurface } = valueTypeOf(taken);
  const unprepared = preparedFrom && made.isSurface && source.inputs[preparedFrom]?.[0];
  if (unprepared)
    return takeOver(start, registry, unprepared, id, ({ type }) => type !== source.type);

  const index = outputs.findIndex(([, { type }]) => type === taken || type === given);
  if (index < 0) return start;
  const successor = index === 0 ? id : `${id}.${outputs[index][0]}`;
  const { type } = outputs[index][1];
  const document = type === taken ? takeOver(start, registry, fed, successor) : start;
  // A mesh and the field that was made of it are one thing, where a level and its walkable surface are two.
  const isOneThing = type === given || (isSurface && valueTypeOf(given).isSurface);
  if (fed === reference || !isOneThing) return document;
  return convertBack(takeOver(document, registry, reference, successor), reference, successor);
}
