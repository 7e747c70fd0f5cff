/** A wire between two types that a node converts between gets that node put into it. */
import { definitionOf } from '$lib/graph/definitions';
import { findNode, type GraphDocument } from '$lib/graph/document';
import { addNode, connect, freeId, type InputSlot } from '$lib/graph/edits';
import { acceptedTypes, type SocketType } from '$lib/graph/sockets';
import { inputSpec, typeOfSource } from '$lib/graph/wiring';
import { registry } from '$lib/graph/node-types';

interface Converter {
  readonly type: string;
  readonly input: string;
  readonly output: string;
}

export function converterFor(
  given: SocketType | undefined,
  wanted: readonly SocketType[],
): Converter | undefined {
  if (!given || wanted.includes(given)) return undefined;
  const fitting = [...registry.values()].flatMap(({ type, inputs, outputs, converts }) => {
    const output = converts?.outputs.find((name) => wanted.includes(outputs[name].type));
    if (!output) return [];
    const [[input, spec]] = Object.entries(inputs);
    return acceptedTypes(spec).includes(given) ? [{ type, input, output }] : [];
  });
  return fitting.find(({ type }) => registry.get(type)!.converts!.isPreferred) ?? fitting.at(0);
}

/** As `connect`, through a converter where it takes one. */
export function connectOrConvert(
  start: GraphDocument,
  reference: string,
  slot: InputSlot,
  before = false,
): GraphDocument {
  try {
    return connect(start, registry, reference, slot, before);
  } catch (error) {
    const target = findNode(start, slot.node);
    const definition = target && definitionOf(start, registry, target);
    const spec = definition && inputSpec(definition, slot.input);
    const converter =
      spec && converterFor(typeOfSource(start, registry, reference), acceptedTypes(spec));
    if (!converter) throw error;
    const id = freeId(start, converter.type);
    const added = addNode(start, { id, type: converter.type });
    const fed = connect(added, registry, reference, { node: id, input: converter.input });
    return connect(fed, registry, `${id}.${converter.output}`, slot, before);
  }
}
