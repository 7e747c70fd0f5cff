/** The states of the nodes on the canvas, where a group's node speaks for everything in it. */
import { findNode, groupOf } from '$lib/graph/document';
import { visibleId, type Scope } from '$lib/graph/groups/scope';
import { nameInside } from '$lib/graph/names';
import type { Namer } from '$lib/graph/wiring';
import { problemOf, type NodeState, type NodeStates } from './state';

type Members = readonly (readonly [id: string, state: NodeState])[];

function summarize(own: NodeState, members: Members, nameOf: Namer): NodeState {
  const stopped = members.find(([, state]) => problemOf(state) !== undefined);
  const active = members.find(([, { status }]) => status === 'running' || status === 'cancelled');
  if (own.status === 'done') {
    const warnings = members.flatMap(([id, state]) =>
      [problemOf(state) ?? (state.status === 'done' ? (state.outcome.warnings ?? []) : [])]
        .flat()
        .map((text) => `“${nameOf(id)}”: ${text}`),
    );
    const ms = members.reduce((sum, [, state]) => sum + ('ms' in state ? state.ms : 0), 0);
    const files = members.flatMap(([, state]) => ('outcome' in state && state.outcome.files) || []);
    return { ...own, ms, outcome: { ...own.outcome, warnings, files } };
  }
  if (own.status === 'failed') return own;
  if (active) return active[1];
  if (!stopped) return own;
  const [id, state] = stopped;
  return { ...state, message: `“${nameOf(id)}”: ${problemOf(state)}` } as NodeState;
}

export function statesIn(scope: Scope, all: NodeStates): NodeStates {
  if (!scope.document.groups) return all;
  const states = new Map<string, NodeState>();
  const members = new Map<string, [string, NodeState][]>();
  for (const [id, state] of all) {
    const holder = visibleId(scope, id);
    if (holder === undefined) continue;
    const innerId = id.slice(scope.prefix.length + holder.length + 1);
    if (!innerId) states.set(holder, state);
    else if (members.has(holder)) members.get(holder)!.push([innerId, state]);
    else members.set(holder, [[innerId, state]]);
  }
  for (const [id, inner] of members) {
    const { nodes = [] } = groupOf(scope.document, findNode(scope.document, id)!) ?? {};
    const nameOf: Namer = (innerId) => nameInside({ ...scope.document, nodes }, innerId);
    if (states.has(id)) states.set(id, summarize(states.get(id)!, inner, nameOf));
  }
  return states;
}
