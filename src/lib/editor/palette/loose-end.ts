/** A wire that was let go over empty space, and the node that is added to receive it. */
import type { NodeDefinition } from '$lib/graph/define-node';
import { definitionOf } from '$lib/graph/definitions';
import { findNode, type GraphDocument } from '$lib/graph/document';
import { connect, type InputSlot } from '$lib/graph/edits';
import { acceptedTypes, type SocketType } from '$lib/graph/sockets';
import { inputSpec } from '$lib/graph/wiring';
import { registry } from '$lib/graph/node-types';
import { connectOrConvert, converterFor } from '../converters';
import { takeOverFrom } from './inserting';

export type LooseEnd =
  | { readonly reference: string; readonly type: SocketType }
  | { readonly slot: InputSlot; readonly types: readonly SocketType[] };

/** The first socket of this type of node that the wire could end on. */
export function fittingSocket(declared: NodeDefinition, wire: LooseEnd): string | undefined {
  const definition = declared.carrying?.('slot' in wire ? wire.types[0] : wire.type) ?? declared;
  if ('slot' in wire) {
    return Object.keys(definition.outputs).find((name) =>
      wire.types.includes(definition.outputs[name].type),
    );
  }
  return [...Object.keys(definition.inputs), ...Object.keys(definition.params)].find((name) => {
    const spec = inputSpec(definition, name);
    return spec && acceptedTypes(spec).includes(wire.type);
  });
}

/** For a node that the wire does not fit: its first input, if a converter leads there. */
export function convertedSocket(definition: NodeDefinition, wire: LooseEnd): string | undefined {
  if ('slot' in wire || fittingSocket(definition, wire)) return undefined;
  const [name, spec] = Object.entries(definition.inputs).at(0) ?? [];
  return spec && converterFor(wire.type, acceptedTypes(spec)) && name;
}

export function attachLooseEnd(document: GraphDocument, id: string, wire: LooseEnd): GraphDocument {
  const definition = definitionOf(document, registry, findNode(document, id)!)!;
  const socket = fittingSocket(definition, wire) ?? convertedSocket(definition, wire)!;
  if (!('slot' in wire)) {
    const wired = connectOrConvert(document, wire.reference, { node: id, input: socket });
    return socket in definition.inputs ? takeOverFrom(wired, wire.reference, id, socket) : wired;
  }
  const isFirst = socket === Object.keys(definition.outputs)[0];
  return connect(document, registry, isFirst ? id : `${id}.${socket}`, wire.slot);
}
