/** Foresees the structure of a scene that is still being worked out, so that its shader can compile meanwhile. */
import { definitionOf } from '$lib/graph/definitions';
import type { Expanded } from '$lib/graph/groups/expand';
import { orderNodes } from '$lib/graph/wiring';
import type { Scene } from '$lib/scene/scene';
import { gatherArguments } from './arguments';
import { draftOutcome } from './drafts';
import { findViewer, sceneOf } from './shown-scene';
import { isBusy, type NodeState, type NodeStates } from './state';

/** What the viewer makes of the busy nodes' placeholders and drafts. Its values are not fit to show. */
export function foreseeScene(
  states: NodeStates,
  { document, registry }: Expanded,
): Scene | undefined {
  const asIfDone = new Map<string, NodeState>(states);
  for (const node of orderNodes(document).order) {
    const definition = definitionOf(document, registry, node);
    if (!isBusy(states.get(node.id)) || !definition) continue;
    try {
      const ready = gatherArguments(document, registry, node, definition, asIfDone, 0);
      const outcome = definition.placeholder
        ? { outputs: definition.placeholder() }
        : ready.status === 'ready' && draftOutcome(definition, ready);
      if (outcome)
        asIfDone.set(node.id, { status: 'done', key: node.id, outcome, ms: 0, paths: [] });
    } catch {
      // Then the shader compiles when the scene is known.
    }
  }
  return sceneOf(asIfDone.get(findViewer(document)?.id ?? ''));
}
