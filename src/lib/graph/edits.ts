/** Every way to change a document. Each returns a new one, or throws and changes nothing. */
import { quote } from '$lib/core/words';
import type { Registry } from './define-node';
import {
  findNode,
  own,
  parseSource,
  sourceIds,
  type GraphDocument,
  type GraphNode,
  type Json,
  type Position,
} from './document';
import { checkWireType, describeCycle, inputSpec, orderNodes, resolveSource } from './wiring';

/** One place on a node where a wire ends. */
export interface InputSlot {
  readonly node: string;
  readonly input: string;
  /** The place in a list input. Absent for its end. */
  readonly index?: number;
}

function requireNode(document: GraphDocument, id: string): GraphNode {
  const node = findNode(document, id);
  if (!node) throw new Error(`The graph has no node ${quote(id)}.`);
  return node;
}

function changeNode(
  document: GraphDocument,
  id: string,
  changes: Partial<GraphNode>,
): GraphDocument {
  const old = requireNode(document, id);
  const nodes = document.nodes.map((node) => (node === old ? { ...old, ...changes } : node));
  return { ...document, nodes };
}

const withoutEmptyLists = (inputs: [string, readonly string[]][]): GraphNode['inputs'] =>
  Object.fromEntries(inputs.filter(([, sources]) => sources.length > 0));

function setSources(document: GraphDocument, slot: InputSlot, sources: string[]): GraphDocument {
  const inputs = { ...requireNode(document, slot.node).inputs, [slot.input]: sources };
  return changeNode(document, slot.node, { inputs: withoutEmptyLists(Object.entries(inputs)) });
}

const sourcesAt = (document: GraphDocument, slot: InputSlot): string[] => [
  ...(own(requireNode(document, slot.node).inputs, slot.input) ?? []),
];

/** A readable id that no node has yet: `sphere`, then `sphere2`. */
export function freeId(document: GraphDocument, type: string): string {
  const stem = type.slice(type.indexOf('/') + 1);
  for (let number = 1; ; number++) {
    const id = number === 1 ? stem : `${stem}${number}`;
    if (!findNode(document, id)) return id;
  }
}

export function addNode(
  document: GraphDocument,
  node: Pick<GraphNode, 'id' | 'type'> & Partial<GraphNode>,
): GraphDocument {
  if (findNode(document, node.id)) throw new Error(`The id ${quote(node.id)} is taken.`);
  return { ...document, nodes: [...document.nodes, { params: {}, inputs: {}, ...node }] };
}

export function removeNodes(document: GraphDocument, ids: readonly string[]): GraphDocument {
  const removed = new Set(ids);
  const stays = (reference: string): boolean => !removed.has(parseSource(reference).node);
  const nodes = document.nodes
    .filter((node) => !removed.has(node.id))
    .map((node) => {
      if (Object.values(node.inputs).flat().every(stays)) return node;
      const inputs = withoutEmptyLists(
        Object.entries(node.inputs).map(([name, sources]) => [name, sources.filter(stays)]),
      );
      return { ...node, inputs };
    });
  return { ...document, nodes };
}

export function moveNodes(
  document: GraphDocument,
  positions: ReadonlyMap<string, Position>,
): GraphDocument {
  const nodes = document.nodes.map((node) => {
    const position = positions.get(node.id);
    return position ? { ...node, position } : node;
  });
  return { ...document, nodes };
}

/** Undefined puts the parameter back to its default. */
export function setParameter(
  document: GraphDocument,
  id: string,
  name: string,
  value: Json | undefined,
): GraphDocument {
  const { params } = requireNode(document, id);
  if (JSON.stringify(own(params, name)) === JSON.stringify(value)) return document;
  const { [name]: _old, ...others } = params;
  return changeNode(document, id, {
    params: value === undefined ? others : { ...params, [name]: value },
  });
}

/** Wires `reference` into a slot, in place of the wire that was there or, in a list, `before` it. */
export function connect(
  document: GraphDocument,
  registry: Registry,
  reference: string,
  slot: InputSlot,
  before = false,
): GraphDocument {
  const definition = registry.get(requireNode(document, slot.node).type);
  const spec = definition && inputSpec(definition, slot.input);
  if (!spec) throw new Error(`${quote(slot.node)} has no input ${quote(slot.input)}.`);
  const source = resolveSource(document, registry, reference);
  if (source) checkWireType(spec, slot.input, source);

  const sources = spec.list ? sourcesAt(document, slot) : [];
  sources.splice(slot.index ?? sources.length, before ? 0 : 1, reference);
  const wired = setSources(document, slot, sources);
  const cycle = orderNodes(wired).cycles.get(slot.node);
  if (cycle) throw new Error(`That wire would make ${describeCycle(cycle)}.`);
  return wired;
}

/** Removes the wire at the slot's index, or every wire into the input. */
export function disconnect(document: GraphDocument, slot: InputSlot): GraphDocument {
  const kept = sourcesAt(document, slot).filter((_, index) => index !== (slot.index ?? index));
  return setSources(document, slot, kept);
}

/** For a node with one output: wires it into `slot`, and hands the wires that it had to the slot's node. */
export function insertAfter(document: GraphDocument, id: string, slot: InputSlot): GraphDocument {
  const isFromIt = (reference: string): boolean => parseSource(reference).node === id;
  const nodes = document.nodes.map((node) => {
    if (!sourceIds(node).includes(id)) return node;
    const inputs = Object.entries(node.inputs).map(([name, sources]): [string, string[]] => [
      name,
      sources.map((each) => (isFromIt(each) ? slot.node : each)),
    ]);
    return { ...node, inputs: Object.fromEntries(inputs) };
  });
  return setSources({ ...document, nodes }, slot, [id]);
}

export const rename = (document: GraphDocument, name: string): GraphDocument =>
  name === document.name ? document : { ...document, name };

export const attachFiles = (
  document: GraphDocument,
  files: GraphDocument['files'],
): GraphDocument => ({ ...document, files: { ...document.files, ...files } });
