import type { GraphDocument } from './document';

/** Documents share their unchanged nodes, so a step costs little more than what it changed. */
export interface History {
  readonly past: readonly GraphDocument[];
  readonly present: GraphDocument;
  readonly future: readonly GraphDocument[];
  /** The gesture that made `present`. Further edits of the same gesture join its undo step. */
  readonly gesture?: symbol;
}

const MAX_STEPS = 500;

export const startHistory = (present: GraphDocument): History => ({
  past: [],
  present,
  future: [],
});

export function record(history: History, present: GraphDocument, gesture?: symbol): History {
  if (present === history.present) return history;
  const continues = gesture !== undefined && gesture === history.gesture;
  const past = continues ? history.past : [...history.past, history.present].slice(-MAX_STEPS);
  return { past, present, future: [], gesture };
}

export function undo(history: History): History {
  const present = history.past.at(-1);
  if (!present) return history;
  return { past: history.past.slice(0, -1), present, future: [history.present, ...history.future] };
}

export function redo(history: History): History {
  if (history.future.length === 0) return history;
  const [present, ...future] = history.future;
  return { past: [...history.past, history.present], present, future };
}
