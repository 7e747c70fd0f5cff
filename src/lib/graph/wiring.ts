/** What may be wired to what, and the order in which wired nodes run. */
import { labelFromName, listWords, quote } from '$lib/core/words';
import type { NodeDefinition, Registry } from './define-node';
import { definitionOf } from './definitions';
import {
  findNode,
  own,
  parseSource,
  sourceIds,
  type GraphDocument,
  type GraphNode,
} from './document';
import { isNumeric } from './parameters';
import { acceptedTypes, type InputSpec, type SocketType } from './sockets';
import { describeTypes } from './value-types';

/** What a message calls a node. */
export type Namer = (id: string) => string;

export const byId: Namer = (id) => id;

export interface ResolvedSource {
  readonly node: string;
  readonly output: string;
  readonly type: SocketType;
}

/** A declared input, or the socket through which a wire drives a numeric parameter. */
export function inputSpec(definition: NodeDefinition, name: string): InputSpec | undefined {
  const parameter = own(definition.params, name);
  if (!parameter || !isNumeric(parameter)) return own(definition.inputs, name);
  const type = parameter.kind === 'number' ? 'number' : (['vector', 'number'] as const);
  return { type, help: parameter.help, optional: true };
}

/** The output that a reference names; undefined if it is on a node of unknown type. */
export function resolveSource(
  document: GraphDocument,
  registry: Registry,
  reference: string,
  nameOf = byId,
): ResolvedSource | undefined {
  const source = parseSource(reference);
  const node = findNode(document, source.node);
  if (!node) throw new Error(`It is wired to ${quote(source.node)}, and no node has that id.`);
  const outputs = definitionOf(document, registry, node)?.outputs;
  if (!outputs) return undefined;
  const names = Object.keys(outputs);
  const output = source.output ?? names[0];
  const spec = own(outputs, output);
  if (spec) return { node: node.id, output, type: spec.type };
  throw new Error(
    names.length > 0
      ? `${quote(nameOf(node.id))} has no output ${quote(output)}; it has ${listWords(names)}.`
      : `${quote(nameOf(node.id))} has no output to wire.`,
  );
}

/** Undefined for a wire that leads nowhere, or to a node of unknown type. */
export function typeOfSource(
  document: GraphDocument,
  registry: Registry,
  reference: string,
): SocketType | undefined {
  const source = parseSource(reference);
  const node = findNode(document, source.node);
  const outputs = (node && definitionOf(document, registry, node)?.outputs) ?? {};
  return own(outputs, source.output ?? Object.keys(outputs)[0])?.type;
}

/** `a` and `a.field` are one output, if that is the first. */
export function isSameSource(
  document: GraphDocument,
  registry: Registry,
  first: string,
  second: string,
): boolean {
  const [a, b] = [parseSource(first), parseSource(second)];
  if (a.node !== b.node || first === second) return first === second;
  const node = findNode(document, a.node);
  const [usual] = Object.keys((node && definitionOf(document, registry, node)?.outputs) ?? {});
  return (a.output ?? usual) === (b.output ?? usual);
}

/** Throws unless the source's type suits the input. */
export function checkWireType(
  spec: InputSpec,
  input: string,
  source: ResolvedSource,
  nameOf = byId,
): void {
  const accepted = acceptedTypes(spec);
  if (accepted.includes(source.type)) return;
  const hint =
    source.type === 'mesh' && accepted.includes('field')
      ? ' Put an Octree node between them to turn the mesh into a field.'
      : '';
  throw new Error(
    `The ${labelFromName(input)} input takes ${describeTypes(accepted)}, ` +
      `but ${quote(nameOf(source.node))} gives ${describeTypes([source.type])}.${hint}`,
  );
}

export const describeCycle = (ids: readonly string[]): string =>
  `a cycle: ${[...ids, ids[0]].join(' → ')}`;

export interface Ordering {
  /** Every node, after its sources as far as cycles allow. */
  readonly order: readonly GraphNode[];
  /** For each node found on a cycle, the ids along that cycle in the direction of the wires. */
  readonly cycles: ReadonlyMap<string, readonly string[]>;
}

/** Depth first with its own stack, since a chain of nodes can be longer than the call stack. */
export function orderNodes(document: GraphDocument): Ordering {
  const order: GraphNode[] = [];
  const cycles = new Map<string, string[]>();
  const depths = new Map<string, number>();
  const path: { node: GraphNode; sources: string[] }[] = [];
  const FINISHED = -1;

  function visit(node: GraphNode | undefined): void {
    if (!node) return;
    const depth = depths.get(node.id);
    if (depth === undefined) {
      depths.set(node.id, path.length);
      path.push({ node, sources: sourceIds(node).reverse() });
    } else if (depth !== FINISHED) {
      const cycle = path
        .slice(depth)
        .map((step) => step.node.id)
        .reverse();
      for (const id of cycle) cycles.set(id, cycle);
    }
  }

  for (const start of document.nodes) {
    visit(start);
    while (path.length > 0) {
      const { node, sources } = path[path.length - 1];
      const source = sources.pop();
      if (source !== undefined) {
        visit(findNode(document, source));
      } else {
        path.pop();
        depths.set(node.id, FINISHED);
        order.push(node);
      }
    }
  }
  return { order, cycles };
}
