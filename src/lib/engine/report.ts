/** A finished evaluation, for callers with no canvas to show it on. */
import type { Stats } from '$lib/graph/define-node';
import { findNode, type GraphDocument } from '$lib/graph/document';
import { problemOf, type NodeStates } from './state';

export type Report = Record<string, { ms: number; stats: Stats; warnings: readonly string[] }>;

/** Throws one line for each node that has a problem of its own. */
export function reportOn(document: GraphDocument, states: NodeStates): Report {
  const problems = [...states].flatMap(([id, state]) => {
    const [problem, node] = [problemOf(state), findNode(document, id)];
    return problem === undefined ? [] : `Node "${id}"${node ? ` (${node.type})` : ''}: ${problem}`;
  });
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return Object.fromEntries(
    [...states].flatMap(([id, state]) => {
      if (state.status !== 'done') return [];
      const { stats = {}, warnings = [] } = state.outcome;
      return [[id, { ms: state.ms, stats, warnings }]];
    }),
  );
}
