/** What is left to run when nodes are hidden. */
import type { NodeDefinition, Registry } from './define-node';
import { definitionOf } from './definitions';
import {
  groupKey,
  mapSources,
  own,
  parseSource,
  type GraphDocument,
  type GraphNode,
} from './document';
import type { SocketType } from './sockets';
import { inputSpec, isSameSource, orderNodes, typeOfSource } from './wiring';

/** These have no use but to be in a scene. Any other value is only kept from the viewer. */
const SCENERY: readonly (SocketType | undefined)[] = ['field', 'light', 'blocker'];

const withOptionalInputs = (definition: NodeDefinition): NodeDefinition => ({
  ...definition,
  inputs: Object.fromEntries(
    Object.entries(definition.inputs).map(([name, spec]) => [name, { ...spec, optional: true }]),
  ),
});

/** Drops the wires that bring hidden nodes into the scene. A node that thereby loses what it works on goes too. */
export function withoutHidden(
  document: GraphDocument,
  given: Registry,
): { document: GraphDocument; registry: Registry } {
  const hidden = new Set(document.nodes.filter((node) => node.hidden).map(({ id }) => id));
  if (hidden.size === 0) return { document, registry: given };
  const registry = new Map(given);
  const gone = new Set<string>();
  const emptyOutputs: string[] = [];
  const kept = new Map<string, GraphNode>();

  for (const node of orderNodes(document).order) {
    const definition = definitionOf(document, registry, node);
    const specOf = (input: string) => definition && inputSpec(definition, input);
    function isDropped(wire: string, input: string): boolean {
      const { node: id } = parseSource(wire);
      if (gone.has(id) || emptyOutputs.some((each) => isSameSource(document, registry, each, wire)))
        return true;
      return (
        hidden.has(id) &&
        (specOf(input)?.tolerant ?? SCENERY.includes(typeOfSource(document, registry, wire)))
      );
    }
    const rest = mapSources(node, (wire, input) => (isDropped(wire, input) ? [] : [wire]));
    const lost = Object.keys(node.inputs).filter((input) => {
      const [spec, [first]] = [specOf(input), node.inputs[input]];
      if (!spec || spec.optional || first === undefined) return false;
      return spec.needsFirst ? isDropped(first, input) : !own(rest.inputs, input);
    });
    if (lost.length === 0) {
      kept.set(node.id, rest);
    } else if (groupKey(node) === undefined) {
      gone.add(node.id);
    } else {
      // A group's node hands each input on to the output of that name, and its other outputs still have theirs.
      emptyOutputs.push(...lost.map((output) => `${node.id}.${output}`));
      const type = `${node.type}, some hidden`;
      registry.set(type, withOptionalInputs(definition!));
      kept.set(node.id, { ...rest, type });
    }
  }
  const nodes = document.nodes.flatMap(({ id }) => kept.get(id) ?? []);
  return { document: { ...document, nodes }, registry };
}
