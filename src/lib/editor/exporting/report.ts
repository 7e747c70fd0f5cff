/** How far an export's nodes have come, and what they made. */
import { outputOf } from '$lib/engine/outputs';
import { findViewer } from '$lib/engine/shown-scene';
import { isBusy, problemOf, type NodeStates } from '$lib/engine/state';
import type { ExportedFile } from '$lib/graph/define-node';
import { findNode, parseSource, type GraphDocument } from '$lib/graph/document';
import type { Expanded } from '$lib/graph/groups/expand';
import { nameInside } from '$lib/graph/names';
import { withUpstream } from '$lib/graph/rewire';
import { resolveSource } from '$lib/graph/wiring';
import type { Mesh } from '$lib/mesh/mesh';
import type { ChainIds } from './chain';

export interface RunningExport {
  readonly status: 'working';
  readonly text: string;
  readonly fraction?: number;
}

export interface StoppedExport {
  readonly status: 'stopped';
  readonly text: string;
  /** The node to run again. */
  readonly id: string;
}

export interface ReadyExport {
  readonly status: 'ready';
  /** As it goes into the file. */
  readonly mesh: Mesh;
  readonly files: readonly ExportedFile[];
  readonly warnings: readonly string[];
  readonly check?: { readonly painted: Mesh };
}

export type ExportReport = RunningExport | StoppedExport | ReadyExport;

export const STARTING: RunningExport = { status: 'working', text: 'Starting' };

const titleOf = (graph: Expanded, id: string): string =>
  graph.registry.get(findNode(graph.document, id)?.type ?? '')?.title ?? id;

/** A viewer goes on without an item that has failed, and so does its export. */
function missingItems(document: GraphDocument, graph: Expanded, states: NodeStates): string[] {
  return (findViewer(graph.document)?.inputs.items ?? [])
    .map((wire) => parseSource(wire).node)
    .filter((id) => states.get(id)?.status !== 'done')
    .map((id) => `“${nameInside(document, id)}” has no result, and is left out.`);
}

/** `graph` is what runs of `document`. */
export function reportOnExport(
  document: GraphDocument,
  graph: Expanded,
  states: NodeStates,
  ids: ChainIds,
): ExportReport {
  const ends = [ids.file, ids.check].filter((id) => states.has(id));
  if (ends.length === 0) return STARTING;
  const needed = withUpstream(graph.document, ends);
  const before = withUpstream(graph.document, [findViewer(graph.document)?.id ?? '']);
  const all = [...states].filter(([id]) => needed.has(id));
  const own = all.filter(([id]) => !before.has(id));

  for (const [id, state] of all) {
    if (state.status === 'running')
      return {
        status: 'working',
        text: `${titleOf(graph, id)}: ${state.stage}`,
        fraction: state.fraction,
      };
  }
  for (const [id, state] of own) {
    if (isBusy(state) || state.status === 'resting') return STARTING;
    if (state.status === 'done') continue;
    const cause = state.status === 'blocked' ? state.cause : id;
    const problem = problemOf(states.get(cause)) ?? 'It was cancelled.';
    return { status: 'stopped', id: cause, text: `${titleOf(graph, cause)}: ${problem}` };
  }

  const outcomes = new Map(
    own.flatMap(([id, state]) => (state.status === 'done' ? [[id, state] as const] : [])),
  );
  const wire = findNode(graph.document, ids.file)!.inputs.mesh[0];
  const source = resolveSource(graph.document, graph.registry, wire)!;
  const check = outcomes.get(ids.check)?.outcome;
  return {
    status: 'ready',
    mesh: outputOf(outcomes.get(source.node)!, source).value as Mesh,
    files: outcomes.get(ids.file)!.outcome.files ?? [],
    warnings: [
      ...new Set([
        ...missingItems(document, graph, states),
        ...[...outcomes.values()].flatMap(({ outcome }) => outcome.warnings ?? []),
      ]),
    ],
    check: check && { painted: check.outputs.mesh as Mesh },
  };
}
