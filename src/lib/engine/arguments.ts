/** Turns a node's written parameters and wires into the arguments of its `evaluate`. */
import { vectorOf } from '$lib/core/geometry';
import { labelFromName, listWords, quote } from '$lib/core/words';
import type { Arguments, NodeDefinition, Registry } from '$lib/graph/define-node';
import { own, parseSource, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { constrain, isNumeric, unmetRequirement, type ParameterSpec } from '$lib/graph/parameters';
import { acceptedTypes, type Tagged } from '$lib/graph/sockets';
import { describeTypes } from '$lib/graph/value-types';
import { checkWireType, inputSpec, resolveSource, type Namer } from '$lib/graph/wiring';
import { outputOf } from './outputs';
import { isBusy, type NodeState, type NodeStates } from './state';

export interface Ready extends Arguments {
  readonly status: 'ready';
  /** Stands for the arguments in the cache key. */
  readonly identity: string;
}

const known = (specs: object): string => listWords(Object.keys(specs)) || 'none';

function writtenParameters(node: GraphNode, definition: NodeDefinition): Record<string, unknown> {
  const stray = Object.keys(node.params).find((name) => !own(definition.params, name));
  if (stray !== undefined) {
    throw new Error(`It has no parameter ${quote(stray)}; it has ${known(definition.params)}.`);
  }
  const params: Record<string, unknown> = {};
  for (const [name, spec] of Object.entries(definition.params)) {
    params[name] = own(node.params, name) ?? spec.default;
    const requirement = unmetRequirement(spec, params[name]);
    if (requirement) {
      const written = JSON.stringify(params[name]);
      throw new Error(`The parameter "${name}" must be ${requirement}, not ${written}.`);
    }
  }
  return params;
}

/** A wire is held to the parameter's limits, so that an animation cannot stop at an error. */
function drivenValue(spec: ParameterSpec, wire: Tagged): unknown {
  if (!isNumeric(spec)) return undefined;
  if (wire.type === 'vector') return vectorOf((axis) => constrain(spec, wire.value[axis]));
  const value = constrain(spec, wire.value as number);
  return spec.kind === 'vector' ? [value, value, value] : value;
}

/** Throws on a mistake in the node itself; returns a state when it cannot run for another reason. */
export function gatherArguments(
  document: GraphDocument,
  registry: Registry,
  node: GraphNode,
  definition: NodeDefinition,
  states: NodeStates,
  clock: number,
  nameOf?: Namer,
): Ready | NodeState {
  const params = writtenParameters(node, definition);
  const inputs: Record<string, unknown> = {};
  const sourceKeys: Record<string, string[]> = {};
  let obstacle: NodeState | undefined;

  for (const name of new Set([...Object.keys(definition.inputs), ...Object.keys(node.inputs)])) {
    const spec = inputSpec(definition, name);
    if (!spec)
      throw new Error(`It has no input ${quote(name)}; it has ${known(definition.inputs)}.`);
    const references = own(node.inputs, name) ?? [];
    const label = labelFromName(name);
    if (references.length > 1 && !spec.list) {
      throw new Error(`The ${label} input takes one wire, not ${references.length}.`);
    }
    if (references.length === 0 && !spec.optional) {
      const message = `Wire ${describeTypes(acceptedTypes(spec))} into ${label}.`;
      obstacle = { status: 'incomplete', message };
    }

    const wires: Tagged[] = [];
    const keys: string[] = [];
    for (const reference of references) {
      const source = resolveSource(document, registry, reference, nameOf);
      if (source) checkWireType(spec, name, source, nameOf);
      const id = parseSource(reference).node;
      const state = states.get(id);
      if (source && state?.status === 'done') {
        wires.push(outputOf(state, source));
        // A field carries the id of its node, so what is made from it depends on that id.
        keys.push(`${state.key}.${source.output}${source.type === 'field' ? ` ${id}` : ''}`);
      } else if (isBusy(state)) {
        obstacle ??= { status: 'waiting' };
      } else if (state?.status === 'resting' && !spec.tolerant) {
        obstacle = state;
      } else if (!spec.tolerant) {
        obstacle = { status: 'blocked', cause: state?.status === 'blocked' ? state.cause : id };
      }
    }

    const parameter = own(definition.params, name);
    if (!parameter) {
      const values = wires.map((wire) => (typeof spec.type === 'string' ? wire.value : wire));
      inputs[name] = spec.list ? values : values[0];
      sourceKeys[name] = keys;
    } else if (wires.length > 0) {
      params[name] = drivenValue(parameter, wires[0]);
    }
  }
  const time = definition.usesTime ? clock : 0;
  const identity = JSON.stringify([node.type, definition.version ?? 1, params, sourceKeys, time]);
  return obstacle ?? { status: 'ready', inputs, params, time, identity };
}
