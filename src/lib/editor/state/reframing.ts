import { findNode } from '$lib/graph/document';
import type { History } from '$lib/graph/history';
import { registry } from '$lib/graph/node-types';

/** Whether an edit, or undoing one, has changed a parameter that `reframes`. Opening a project is neither. */
export const movesScene = (before: History, { past, present, future }: History): boolean =>
  past.length + future.length > 0 &&
  present.nodes.some(({ id, type, params }) => {
    const old = findNode(before.present, id)?.params ?? params;
    return (
      old !== params &&
      Object.entries(registry.get(type)?.params ?? {}).some(
        ([name, { reframes }]) => reframes && old[name] !== params[name],
      )
    );
  });
