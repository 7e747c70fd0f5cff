/** A wire that was let go over empty space, and the node that is added to receive it. */
import type { NodeDefinition } from '$lib/graph/define-node';
import type { GraphDocument, Position } from '$lib/graph/document';
import { addNode, connect, freeId, type InputSlot } from '$lib/graph/edits';
import { acceptedTypes, type SocketType } from '$lib/graph/sockets';
import { inputSpec } from '$lib/graph/wiring';
import { registry } from '$nodes/registry';
import { CARD_WIDTH, HEADER_HEIGHT } from '../canvas/card';

export type LooseEnd =
  | { readonly reference: string; readonly type: SocketType }
  | { readonly slot: InputSlot; readonly types: readonly SocketType[] };

/** The first socket of this type of node that the wire could end on. */
export function fittingSocket(definition: NodeDefinition, wire: LooseEnd): string | undefined {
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

export function addWithWire(
  document: GraphDocument,
  type: string,
  [x, y]: Position,
  wire?: LooseEnd,
): GraphDocument {
  const id = freeId(document, type);
  const left = !wire ? x - CARD_WIDTH / 2 : 'slot' in wire ? x - CARD_WIDTH : x;
  const added = addNode(document, {
    id,
    type,
    position: [Math.round(left), Math.round(y - 1.5 * HEADER_HEIGHT)],
  });
  const definition = registry.get(type)!;
  const socket = wire && fittingSocket(definition, wire);
  if (!wire || !socket) return added;
  if (!('slot' in wire))
    return connect(added, registry, wire.reference, { node: id, input: socket });
  const isFirst = socket === Object.keys(definition.outputs)[0];
  return connect(added, registry, isFirst ? id : `${id}.${socket}`, wire.slot);
}
