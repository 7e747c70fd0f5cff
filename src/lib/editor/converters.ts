/** A wire between two types that one or two nodes convert between gets those nodes put into it. */
import { definitionOf } from '$lib/graph/definitions';
import { findNode, type GraphDocument } from '$lib/graph/document';
import { addNode, connect, freeId, type InputSlot } from '$lib/graph/edits';
import { registry } from '$lib/graph/node-types';
import { withUpstream } from '$lib/graph/rewire';
import { acceptedTypes, type SocketType } from '$lib/graph/sockets';
import { inputSpec, isSameSource, typeOfSource } from '$lib/graph/wiring';

interface Converter {
  readonly type: string;
  readonly input: string;
  readonly output: string;
  readonly gives: SocketType;
  /** No second converter has to follow it. */
  readonly isDirect: boolean;
}

/** The preferred ones first. */
const convertersFrom = (given: SocketType): Converter[] =>
  [...registry.values()]
    .sort((a, b) => Number(b.converts?.isPreferred ?? 0) - Number(a.converts?.isPreferred ?? 0))
    .flatMap(({ type, inputs, outputs, converts }) => {
      const [first] = Object.entries(inputs);
      return converts && acceptedTypes(first[1]).includes(given)
        ? converts.outputs.map((output) => ({
            type,
            input: first[0],
            output,
            gives: outputs[output].type,
            isDirect: true,
          }))
        : [];
    });

/** The first node on the way from one type to any of some others. */
export function converterFor(
  given: SocketType | undefined,
  wanted: readonly SocketType[],
): Converter | undefined {
  if (!given || wanted.includes(given)) return undefined;
  const arrives = ({ gives }: Converter): boolean => wanted.includes(gives);
  const all = convertersFrom(given);
  const direct = all.find(arrives);
  const first = direct ?? all.find(({ gives }) => convertersFrom(gives).some(arrives));
  return first && { ...first, isDirect: first === direct };
}

/** An output that already is what the converter, and any that follows it, would make of a source. */
function convertedAlready(
  document: GraphDocument,
  reference: string,
  { type, input, output, isDirect }: Converter,
  wanted: readonly SocketType[],
  target: string,
): string | undefined {
  const usable = document.nodes.filter(
    ({ id, bypassed }) => !bypassed && !withUpstream(document, [id]).has(target),
  );
  const found = usable.find(
    (node) =>
      node.type === type &&
      node.inputs[input]?.some((wire) => isSameSource(document, registry, wire, reference)),
  );
  if (!found) return undefined;
  const finished = usable.findLast(
    ({ id }) =>
      wanted.includes(typeOfSource(document, registry, id)!) &&
      withUpstream(document, [id]).has(found.id),
  );
  return isDirect || !finished ? `${found.id}.${output}` : finished.id;
}

/** As `connect`, through converters where it takes them. Those that the source already has are used again. */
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
    const wanted = spec ? acceptedTypes(spec) : [];
    const converter = converterFor(typeOfSource(start, registry, reference), wanted);
    if (!converter) throw error;
    const existing = convertedAlready(start, reference, converter, wanted, slot.node);
    if (existing) return connectOrConvert(start, existing, slot, before);
    const id = freeId(start, converter.type);
    const added = addNode(start, { id, type: converter.type });
    const fed = connect(added, registry, reference, { node: id, input: converter.input });
    return connectOrConvert(fed, `${id}.${converter.output}`, slot, before);
  }
}
