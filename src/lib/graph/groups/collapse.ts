/** Making a group of some nodes, and choosing what its node offers. */
import { labelFromName, quote } from '$lib/core/words';
import type { Registry } from '../define-node';
import { definitionOf, INPUT_TYPE, OUTPUT_TYPE } from '../definitions';
import {
  findNode,
  GROUP_PREFIX,
  mapSources,
  own,
  parseSource,
  sourceIds,
  type GraphDocument,
  type GraphNode,
  type Position,
} from '../document';
import { addNode, changeNode, freeName } from '../edits';
import { shifted, topLeftOf } from '../fragments';
import { nameOf } from '../names';
import { acceptedTypes, type SocketType } from '../sockets';
import { orderNodes, resolveSource } from '../wiring';

/** A parameter, or an input with no wire, that the group's node is to offer. */
export interface Offer {
  readonly node: string;
  readonly name: string;
}

const PORT_SPACING: Position = [240, 90];

/** Shows one of a node's parameters on the node of the group that it is in, or stops showing it. */
export function setExposed(
  inside: GraphDocument,
  { node: id, name }: Offer,
  isExposed: boolean,
): GraphDocument {
  const { [name]: old, ...others } = findNode(inside, id)!.exposes ?? {};
  const taken = new Set(
    inside.nodes.flatMap((node) =>
      node.type === INPUT_TYPE ? [node.id] : Object.values(node.exposes ?? {}),
    ),
  );
  const stem = taken.has(name) ? id + name.charAt(0).toUpperCase() + name.slice(1) : name;
  const exposes = isExposed
    ? { ...others, [name]: old ?? freeName(stem, (each) => taken.has(each)) }
    : others;
  return changeNode(inside, id, { exposes: Object.keys(exposes).length > 0 ? exposes : undefined });
}

/** The inputs or the outputs of a new group, in a column. Wires from the same source share one. */
class Ports {
  readonly nodes: GraphNode[] = [];
  readonly #byKey = new Map<string, string>();
  readonly #type: string;
  readonly #members: ReadonlySet<string>;
  readonly #corner: Position;

  constructor(type: string, members: ReadonlySet<string>, corner: Position) {
    this.#type = type;
    this.#members = members;
    this.#corner = corner;
  }

  idFor(key: string, name: string, type: SocketType, inputs: GraphNode['inputs'] = {}): string {
    if (this.#byKey.has(key)) return this.#byKey.get(key)!;
    const id = freeName(
      this.#type === INPUT_TYPE ? 'input' : 'output',
      (each) => this.#members.has(each) || this.nodes.some((node) => node.id === each),
    );
    const [x, y] = this.#corner;
    const position: Position = [x, y + this.nodes.length * PORT_SPACING[1]];
    const label = labelFromName(name);
    this.nodes.push({ id, type: this.#type, params: { type }, inputs, label, position });
    this.#byKey.set(key, id);
    return id;
  }
}

/**
 * Puts the nodes into a new group, whose node comes last. Wires that cross its edge become its sockets,
 * and so do the results of its last nodes if no wire leaves it.
 */
export function collapse(
  document: GraphDocument,
  registry: Registry,
  ids: readonly string[],
  title: string,
  offers: readonly Offer[],
): GraphDocument {
  const chosen = new Set(ids);
  const members = document.nodes.filter(({ id }) => chosen.has(id));
  const stem =
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '') || 'group';
  const key = freeName(stem, (each) => Object.hasOwn(document.groups ?? {}, each));
  const id = freeName(stem, (each) => !chosen.has(each) && Boolean(findNode(document, each)));
  const [left, top] = topLeftOf(members);
  const right = members.reduce((most, { position }) => Math.max(most, position?.[0] ?? 0), left);
  const entries = new Ports(INPUT_TYPE, chosen, [left - PORT_SPACING[0], top]);
  const exits = new Ports(OUTPUT_TYPE, chosen, [right + PORT_SPACING[0], top]);
  const isInside = (wire: string): boolean => chosen.has(parseSource(wire).node);

  function portFor(ports: Ports, wire: string, name?: string): string {
    const source = resolveSource(document, registry, wire);
    if (!source)
      throw new Error(
        `${quote(nameOf(document, parseSource(wire).node))} is of an unknown type, so its wire cannot cross into or out of a group.`,
      );
    const inputs = ports === exits ? { value: [wire] } : undefined;
    return ports.idFor(
      `${source.node}.${source.output}`,
      name ?? source.output,
      source.type,
      inputs,
    );
  }

  const inputs: Record<string, string[]> = {};
  const innerNodes = members.map(({ exposes: _, ...node }) =>
    mapSources(node, (wire, input) => {
      if (isInside(wire)) return [wire];
      const port = portFor(entries, wire, input);
      inputs[port] = [wire];
      return [port];
    }),
  );
  const others = document.nodes
    .filter((node) => !chosen.has(node.id))
    .map((node) =>
      mapSources(node, (wire) => [isInside(wire) ? `${id}.${portFor(exits, wire)}` : wire]),
    );
  const used = new Set(members.flatMap(sourceIds));
  for (const node of exits.nodes.length > 0 ? [] : members) {
    const hasOutput = Object.keys(definitionOf(document, registry, node)?.outputs ?? {}).length > 0;
    if (hasOutput && !used.has(node.id)) portFor(exits, node.id);
  }

  let inside: GraphDocument = { ...document, nodes: innerNodes };
  for (const offer of offers) {
    const node = findNode(inside, offer.node)!;
    const spec = own(definitionOf(document, registry, node)!.inputs, offer.name);
    const port = spec && entries.idFor(JSON.stringify(offer), offer.name, acceptedTypes(spec)[0]);
    inside = port
      ? changeNode(inside, node.id, { inputs: { ...node.inputs, [offer.name]: [port] } })
      : setExposed(inside, offer, true);
  }
  // What a surrounding group offered of these nodes, it now offers through the new one.
  const exposes: Record<string, string> = {};
  for (const member of members) {
    for (const [name, outerName] of Object.entries(member.exposes ?? {})) {
      inside = setExposed(inside, { node: member.id, name }, true);
      exposes[findNode(inside, member.id)!.exposes![name]] = outerName;
    }
  }

  const nodes = [...entries.nodes, ...inside.nodes, ...exits.nodes].map((node) =>
    shifted(node, [-left, -top]),
  );
  const grouped = addNode(
    { ...document, nodes: others, groups: { ...document.groups, [key]: { title, nodes } } },
    {
      id,
      type: GROUP_PREFIX + key,
      inputs,
      position: [Math.round((left + right) / 2), top],
      ...(Object.keys(exposes).length > 0 && { exposes }),
    },
  );
  const between = orderNodes(grouped)
    .cycles.get(id)
    ?.find((each) => each !== id);
  if (between)
    throw new Error(
      `${quote(nameOf(document, between))} lies between these nodes. Select it too, to group them.`,
    );
  return grouped;
}

export const setGroupTitle = (
  document: GraphDocument,
  key: string,
  title: string,
): GraphDocument => ({
  ...document,
  groups: { ...document.groups, [key]: { ...document.groups![key], title } },
});
