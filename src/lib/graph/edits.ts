/** The basic ways to change a document. Each returns a new one, or throws and changes nothing. */
import { quote } from '$lib/core/words';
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
  type Json,
  type Position,
} from './document';
import { nameOf } from './names';
import { acceptedTypes, type SocketType } from './sockets';
import {
  checkWireType,
  describeCycle,
  inputSpec,
  orderNodes,
  resolveSource,
  type Namer,
} from './wiring';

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

export function changeNode(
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

/** The stem, or else the stem with the first number from 2 that is free. */
export function freeName(stem: string, isTaken: (name: string) => boolean): string {
  for (let number = stem ? 1 : 2; ; number++) {
    const name = number === 1 ? stem : `${stem}${number}`;
    if (!isTaken(name)) return name;
  }
}

/** A readable id that no node has yet: `sphere`, then `sphere2`. */
export const freeId = (document: GraphDocument, type: string): string =>
  freeName(type.slice(type.indexOf('/') + 1).replace(/[./]/g, '-'), (id) =>
    Boolean(findNode(document, id)),
  );

export function addNode(
  document: GraphDocument,
  node: Pick<GraphNode, 'id' | 'type'> & Partial<GraphNode>,
): GraphDocument {
  if (findNode(document, node.id)) throw new Error(`The id ${quote(node.id)} is taken.`);
  return { ...document, nodes: [...document.nodes, { params: {}, inputs: {}, ...node }] };
}

export function removeNodes(document: GraphDocument, ids: readonly string[]): GraphDocument {
  const removed = new Set(ids);
  const nodes = document.nodes
    .filter((node) => !removed.has(node.id))
    .map((node) => mapSources(node, (wire) => (removed.has(parseSource(wire).node) ? [] : [wire])));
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

/** A node that carries any type, and that no other wire ties to one, takes the given type. */
function adaptCarrier(
  document: GraphDocument,
  registry: Registry,
  id: string,
  type: SocketType | undefined,
  keepsInput: boolean,
): GraphDocument {
  const node = requireNode(document, id);
  const carried = definitionOf(document, registry, node)?.carries;
  if (!type || !carried || carried === type || (keepsInput && sourceIds(node).length > 0))
    return document;
  const isUsed = document.nodes.some((other) => sourceIds(other).includes(id));
  return isUsed ? document : setParameter(document, id, 'type', type);
}

/** Wires `reference` into a slot, in place of the wire that was there or, in a list, `before` it. */
export function connect(
  start: GraphDocument,
  registry: Registry,
  reference: string,
  slot: InputSlot,
  before = false,
): GraphDocument {
  const named: Namer = (id) => nameOf(start, id);
  const given = resolveSource(start, registry, reference, named);
  let document = adaptCarrier(start, registry, slot.node, given?.type, false);
  const definition = definitionOf(document, registry, requireNode(document, slot.node));
  const spec = definition && inputSpec(definition, slot.input);
  if (!spec) throw new Error(`${quote(named(slot.node))} has no input ${quote(slot.input)}.`);
  if (given && !acceptedTypes(spec).includes(given.type)) {
    document = adaptCarrier(document, registry, given.node, acceptedTypes(spec)[0], true);
    checkWireType(spec, slot.input, resolveSource(document, registry, reference)!, named);
  }

  const sources = spec.list ? sourcesAt(document, slot) : [];
  sources.splice(slot.index ?? sources.length, before ? 0 : 1, reference);
  const wired = setSources(document, slot, sources);
  const cycle = orderNodes(wired).cycles.get(slot.node);
  if (cycle) throw new Error(`That wire would make ${describeCycle(cycle.map(named))}.`);
  return wired;
}

/** Removes the wire at the slot's index, or every wire into the input. */
export function disconnect(document: GraphDocument, slot: InputSlot): GraphDocument {
  const kept = sourcesAt(document, slot).filter((_, index) => index !== (slot.index ?? index));
  return setSources(document, slot, kept);
}

/** An empty label gives the node its type's title back. */
export const setLabel = (document: GraphDocument, id: string, label: string): GraphDocument =>
  (requireNode(document, id).label ?? '') === label
    ? document
    : changeNode(document, id, { label: label || undefined });

function setFlag(
  document: GraphDocument,
  ids: readonly string[],
  flag: 'bypassed' | 'hidden',
  isOn: boolean,
): GraphDocument {
  const chosen = new Set(ids);
  const nodes = document.nodes.map((node) =>
    chosen.has(node.id) ? { ...node, [flag]: isOn || undefined } : node,
  );
  return { ...document, nodes };
}

export const setBypassed = (
  document: GraphDocument,
  ids: readonly string[],
  isBypassed: boolean,
): GraphDocument => setFlag(document, ids, 'bypassed', isBypassed);

export const setHidden = (
  document: GraphDocument,
  ids: readonly string[],
  isHidden: boolean,
): GraphDocument => setFlag(document, ids, 'hidden', isHidden);

export const rename = (document: GraphDocument, name: string): GraphDocument =>
  name === document.name ? document : { ...document, name };

export const attachFiles = (
  document: GraphDocument,
  files: GraphDocument['files'],
): GraphDocument => ({ ...document, files: { ...document.files, ...files } });
