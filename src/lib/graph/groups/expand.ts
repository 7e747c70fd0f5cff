/** From the document that is edited to the graph that runs, which has no groups or bypassed nodes. */
import type { NodeDefinition, Registry } from '../define-node';
import { definitionOf, INPUT_TYPE, isPort, OUTPUT_TYPE, REROUTE_TYPE } from '../definitions';
import { groupOf, mapSources, own, type GraphDocument, type GraphNode } from '../document';
import { withoutHidden } from '../hiding';
import { wireAround } from '../rewire';

export interface Expanded {
  /** A node inside a group has the id `outer/inner`. */
  readonly document: GraphDocument;
  readonly registry: Registry;
}

const gathererType = (groupType: string): string => `${groupType} outputs`;

/** Stands where a group's node stood, and hands on what reaches the group's outputs. */
const gatherer = (group: NodeDefinition): NodeDefinition => ({
  ...group,
  type: gathererType(group.type),
  inputs: group.outputs,
});

/** A group's node as it is in one use of the group: with that use's values and wires. */
export function asUsedBy(outer: GraphNode, inner: GraphNode): GraphNode {
  if (!inner.exposes) return inner;
  const taken = <T>(from: Readonly<Record<string, T>>): Record<string, T> =>
    Object.fromEntries(
      Object.entries(inner.exposes!).flatMap(([name, outerName]) =>
        Object.hasOwn(from, outerName) ? [[name, from[outerName]]] : [],
      ),
    );
  return {
    ...inner,
    params: { ...inner.params, ...taken(outer.params) },
    inputs: { ...inner.inputs, ...taken(outer.inputs) },
  };
}

function inlineGroups(document: GraphDocument, declared: Registry): Expanded {
  const registry = new Map(declared);
  const nodes: GraphNode[] = [];

  function add(node: GraphNode): void {
    const group = node.bypassed ? undefined : groupOf(document, node);
    if (!group) return void nodes.push(node);
    const prefix = `${node.id}/`;
    for (const written of group.nodes) {
      const inner = { ...mapSources(written, (wire) => [prefix + wire]), id: prefix + written.id };
      const wires = written.type === INPUT_TYPE && { value: own(node.inputs, written.id) ?? [] };
      add(
        isPort(written)
          ? { ...inner, type: REROUTE_TYPE, inputs: wires || inner.inputs }
          : asUsedBy(node, inner),
      );
    }
    const definition = definitionOf(document, declared, node)!;
    registry.set(gathererType(node.type), gatherer(definition));
    const results = group.nodes
      .filter(({ type }) => type === OUTPUT_TYPE)
      .map(({ id }): [string, string[]] => [id, [prefix + id]]);
    // A wire into a socket that the group lacks is kept, so that it is reported.
    const others = Object.entries(node.inputs).filter(([name]) => !own(definition.inputs, name));
    const inputs = Object.fromEntries([...others, ...results]);
    nodes.push({ ...node, type: gathererType(node.type), inputs });
  }

  document.nodes.forEach(add);
  return { document: { ...document, nodes }, registry };
}

const isSkipped = ({ type, bypassed }: GraphNode): boolean => bypassed || type === REROUTE_TYPE;

export function expand(document: GraphDocument, declared: Registry): Expanded {
  if (!document.groups && !document.nodes.some(isSkipped)) return withoutHidden(document, declared);
  const { document: inlined, registry } = inlineGroups(document, declared);
  // Wires pass reroutes by, so that tidying a graph recomputes nothing. They still run, to show their value.
  const nodes = wireAround(inlined, registry, isSkipped).nodes.filter(
    (node) => !node.bypassed && (node.type !== REROUTE_TYPE || node.inputs.value?.length > 0),
  );
  return withoutHidden({ ...inlined, nodes }, registry);
}
