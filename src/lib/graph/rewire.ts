/** Edits that put a node into the flow of wires, or take it out and keep the flow. */
import type { Registry } from './define-node';
import { definitionOf } from './definitions';
import {
  findNode,
  mapSources,
  own,
  parseSource,
  sourceIds,
  type GraphDocument,
  type GraphNode,
} from './document';
import { connect, removeNodes, type InputSlot } from './edits';
import { acceptedTypes } from './sockets';
import { inputSpec, isSameSource, orderNodes, typeOfSource } from './wiring';

/** The first of the node's wires with the type of the output that `reference` names. */
function passedOn(
  document: GraphDocument,
  registry: Registry,
  node: GraphNode,
  reference: string,
): string[] {
  const type = typeOfSource(document, registry, reference);
  const definition = definitionOf(document, registry, node);
  const found = Object.keys({ ...definition?.inputs, ...definition?.params })
    .flatMap((name) => own(node.inputs, name) ?? [])
    .find((source) => typeOfSource(document, registry, source) === type);
  return type && found !== undefined ? [found] : [];
}

/**
 * Leads each wire from a skipped node back to what flows into that node, and drops it if nothing of
 * its type does. The skipped nodes stay. Those on a cycle are not skipped, so that it is reported.
 */
export function wireAround(
  document: GraphDocument,
  registry: Registry,
  isSkipped: (node: GraphNode) => boolean,
): GraphDocument {
  const { order, cycles } = orderNodes(document);
  const rewired = new Map<string, GraphNode>();
  function follow(reference: string): string[] {
    const source = rewired.get(parseSource(reference).node);
    return source && isSkipped(source) && !cycles.has(source.id)
      ? passedOn(document, registry, source, reference)
      : [reference];
  }
  for (const node of order) rewired.set(node.id, mapSources(node, follow));
  return { ...document, nodes: document.nodes.map(({ id }) => rewired.get(id)!) };
}

/** Deletes nodes, and joins the wires on either side of them. */
export function dissolveNodes(
  document: GraphDocument,
  registry: Registry,
  ids: readonly string[],
): GraphDocument {
  const removed = new Set(ids);
  return removeNodes(
    wireAround(document, registry, ({ id }) => removed.has(id)),
    ids,
  );
}

export interface Passage {
  readonly input: string;
  /** How the wire's target would name the node's output. */
  readonly reference: string;
}

/** The sockets by which a node could stand in the wire that ends at `slot`. */
export function passageThrough(
  document: GraphDocument,
  registry: Registry,
  node: GraphNode,
  slot: InputSlot,
): Passage | undefined {
  const target = findNode(document, slot.node)!;
  const type = typeOfSource(document, registry, own(target.inputs, slot.input)![slot.index ?? 0]);
  const declared = definitionOf(document, registry, node);
  const definition = declared?.carrying?.(type) ?? declared;
  const targetDefinition = definitionOf(document, registry, target);
  const taken = targetDefinition && inputSpec(targetDefinition, slot.input);
  if (!type || !definition || !taken) return undefined;

  const input = Object.keys({ ...definition.inputs, ...definition.params }).find((name) => {
    const spec = inputSpec(definition, name);
    return spec && acceptedTypes(spec).includes(type);
  });
  const outputs = Object.entries(definition.outputs);
  const fitting = outputs.filter(([, spec]) => acceptedTypes(taken).includes(spec.type));
  const output = fitting.find(([, spec]) => spec.type === type) ?? fitting.at(0);
  if (!input || !output) return undefined;
  return { input, reference: output === outputs[0] ? node.id : `${node.id}.${output[0]}` };
}

export function insertOnWire(
  document: GraphDocument,
  registry: Registry,
  id: string,
  slot: InputSlot,
): GraphDocument {
  const passage = passageThrough(document, registry, findNode(document, id)!, slot);
  if (!passage) throw new Error('That node has no sockets for this wire.');
  const source = own(findNode(document, slot.node)!.inputs, slot.input)![slot.index ?? 0];
  const fed = connect(document, registry, source, { node: id, input: passage.input });
  return connect(fed, registry, passage.reference, slot);
}

/** These nodes, and all that they are made from. */
export function withUpstream(document: GraphDocument, ids: readonly string[]): Set<string> {
  const found = new Set(ids);
  for (const id of found) {
    const node = findNode(document, id);
    for (const source of node ? sourceIds(node) : []) found.add(source);
  }
  return found;
}

/**
 * Hands the wires that leave one output to another. A wire stays if its input does not take the other's
 * type, if it would make a cycle, or if `isWanted` says no.
 */
export function takeOver(
  document: GraphDocument,
  registry: Registry,
  old: string,
  successor: string,
  isWanted: (consumer: GraphNode, input: string) => boolean = () => true,
): GraphDocument {
  const upstream = withUpstream(document, [parseSource(successor).node]);
  const type = typeOfSource(document, registry, successor);
  function takes(node: GraphNode, input: string): boolean {
    const definition = definitionOf(document, registry, node);
    const spec = definition && inputSpec(definition, input);
    const fits = !spec || !type || acceptedTypes(spec).includes(type);
    return fits && !upstream.has(node.id) && isWanted(node, input);
  }
  const nodes = document.nodes.map((node) =>
    mapSources(node, (wire, input) => [
      isSameSource(document, registry, wire, old) && takes(node, input) ? successor : wire,
    ]),
  );
  return { ...document, nodes };
}

/** Wires an output into `slot`, and hands its other wires to the slot's node: to `output`, or else its first. */
export function insertAfter(
  document: GraphDocument,
  registry: Registry,
  reference: string,
  slot: InputSlot,
  output = slot.node,
): GraphDocument {
  return takeOver(connect(document, registry, reference, slot), registry, reference, output);
}
