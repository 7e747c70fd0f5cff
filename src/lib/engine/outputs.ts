/** Reading finished nodes' values. */
import type { Field } from '$lib/field/field';
import { definitionOf } from '$lib/graph/definitions';
import { findNode } from '$lib/graph/document';
import type { Expanded } from '$lib/graph/groups/expand';
import type { Tagged } from '$lib/graph/sockets';
import type { ResolvedSource } from '$lib/graph/wiring';
import type { Done, NodeStates } from './state';

const stamped = new WeakMap<Field, Map<string, Field>>();

/** The same object each time, so that whatever is remembered about a field stays remembered. */
function withOrigin(field: Field, id: string): Field {
  const byId = stamped.get(field) ?? new Map<string, Field>();
  const marked = byId.get(id) ?? { ...field, origins: [...(field.origins ?? []), id] };
  stamped.set(field, byId.set(id, marked));
  return marked;
}

/** A field is marked with its node as it leaves, which lets a click on a surface find that node. */
export function outputOf({ outcome }: Done, { node, output, type }: ResolvedSource): Tagged {
  const value = outcome.outputs[output];
  return { type, value: type === 'field' ? withOrigin(value as Field, node) : value } as Tagged;
}

/** In their declared order; none unless the node is done. */
export function outputsOf(
  { document, registry }: Expanded,
  states: NodeStates,
  id: string,
): Tagged[] {
  const state = states.get(id);
  if (state?.status !== 'done') return [];
  const { outputs } = definitionOf(document, registry, findNode(document, id)!)!;
  return Object.entries(outputs)
    .filter(([output]) => state.outcome.outputs[output] !== undefined)
    .map(([output, spec]) => outputOf(state, { node: id, output, type: spec.type }));
}
