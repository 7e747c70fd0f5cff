/** Stand-ins for results that are being worked out: a running node's draft, and what light nodes make of that. */
import { hashText } from '$lib/core/hash';
import type { NodeDefinition, Outcome, Registry, Services } from '$lib/graph/define-node';
import { definitionOf } from '$lib/graph/definitions';
import type { Expanded } from '$lib/graph/groups/expand';
import type { Tagged } from '$lib/graph/sockets';
import { orderNodes } from '$lib/graph/wiring';
import { gatherArguments, type Ready } from './arguments';
import type { HeavyRunner } from './engine';
import { isBusy, type Done, type NodeState, type NodeStates } from './state';

const NO_SERVICES: Services = {
  readFile: () => Promise.resolve(undefined),
  progress: () => undefined,
  preview: () => undefined,
  recall: () => Promise.resolve(undefined),
  keep: () => undefined,
};

export function draftOutcome(definition: NodeDefinition, ready: Ready): Outcome | undefined {
  if (definition.draft) {
    const outputs = definition.draft(ready);
    return outputs && { outputs };
  }
  if (definition.heavy && !definition.isQuick?.(ready.inputs, ready.params)) return undefined;
  const outcome = definition.evaluate({ ...ready, ...NO_SERVICES });
  if (!(outcome instanceof Promise)) return outcome;
  outcome.catch(() => undefined);
  return undefined;
}

/** A coarse field can go on through other nodes, as the finished one will. */
const coarseField = (state: NodeState | undefined): Tagged | undefined =>
  state?.status === 'running' && state.preview?.type === 'field' ? state.preview : undefined;

const PAUSE_MS = 200;

/** A node with a draft starts only once edits pause, so a drag does not start and stop a worker at each move. */
export const afterPause =
  (run: HeavyRunner, registry: Registry): HeavyRunner =>
  async (type, values, services, signal, key) => {
    if (registry.get(type)?.draft) await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    signal.throwIfAborted();
    return run(type, values, services, signal, key);
  };

export class Drafts {
  /** By what each was made from, so that a report of progress changes no picture. */
  #known = new Map<string, Done | undefined>();

  readonly #previewed = new WeakMap<Tagged, Done>();
  #previewCount = 0;

  #draftOfPreview(preview: Tagged, definition: NodeDefinition): Done {
    const [output] = Object.keys(definition.outputs);
    const draft = this.#previewed.get(preview) ?? {
      status: 'done',
      key: hashText(`preview ${this.#previewCount++}`),
      outcome: { outputs: { [output]: preview.value } },
      ms: 0,
      paths: [],
    };
    this.#previewed.set(preview, draft);
    return draft;
  }

  /** The same states, in which each busy node has a draft if one can be made at once. */
  addTo(states: NodeStates, { document, registry }: Expanded): NodeStates {
    const before = this.#known;
    this.#known = new Map();
    const canStart = document.nodes.some(
      ({ id, type }) =>
        coarseField(states.get(id)) ??
        (states.get(id)?.status === 'running' && registry.get(type)?.draft),
    );
    if (!canStart) return states;

    const [shown, asIfDone] = [new Map(states), new Map<string, NodeState>(states)];
    for (const node of orderNodes(document).order) {
      const [state, definition] = [states.get(node.id), definitionOf(document, registry, node)];
      if (!isBusy(state) || !definition || definition.usesTime) continue;
      const preview = coarseField(state);
      if (preview) {
        const draft = this.#draftOfPreview(preview, definition);
        shown.set(node.id, { ...state, draft });
        asIfDone.set(node.id, draft);
        continue;
      }
      if (state.status === 'running' && !definition.draft) continue;
      try {
        const ready = gatherArguments(document, registry, node, definition, asIfDone, 0);
        if (ready.status !== 'ready') continue;
        const key = hashText(`draft ${ready.identity}`);
        const outcome = before.has(key) ? undefined : draftOutcome(definition, ready);
        const draft: Done | undefined = outcome
          ? { status: 'done', key, outcome, ms: 0, paths: [] }
          : before.get(key);
        this.#known.set(key, draft);
        if (!draft) continue;
        shown.set(node.id, { ...state, draft });
        asIfDone.set(node.id, draft);
      } catch {
        // The node reports its own error, when its real inputs come.
      }
    }
    return shown;
  }
}
