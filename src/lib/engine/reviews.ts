/** Adds what nodes' reviews find to their states. It is kept out of the cache, as it depends on more than a key. */
import { messageOf } from '$lib/core/words';
import type { NodeDefinition } from '$lib/graph/define-node';
import type { Expanded } from '$lib/graph/groups/expand';
import type { Review } from '$lib/graph/review';
import { outputsOf } from './outputs';
import type { NodeState } from './state';

type Loader = NonNullable<NodeDefinition['review']>;

export class Reviews {
  /** Undefined while it loads. */
  readonly #loaded = new Map<Loader, Review | undefined>();
  readonly #onLoad: () => void;

  constructor(onLoad: () => void) {
    this.#onLoad = onLoad;
  }

  get isLoading(): boolean {
    return [...this.#loaded.values()].includes(undefined);
  }

  addTo(states: Map<string, NodeState>, graph: Expanded, nameOf = (id: string) => id): void {
    const { document, registry } = graph;
    const reviewed = { document, nameOf, outputsOf: (id: string) => outputsOf(graph, states, id) };
    for (const node of document.nodes) {
      const load = registry.get(node.type)?.review;
      const [review, state] = [load && this.#reviewOf(load), states.get(node.id)];
      if (!review || state?.status !== 'done') continue;
      const findings = review(node, reviewed);
      if (findings.length === 0) continue;
      const warnings = [
        ...findings.map(({ warning }) => warning),
        ...(state.outcome.warnings ?? []),
      ];
      states.set(node.id, { ...state, findings, outcome: { ...state.outcome, warnings } });
    }
  }

  #reviewOf(load: Loader): Review | undefined {
    if (!this.#loaded.has(load)) {
      this.#loaded.set(load, undefined);
      void load()
        .catch((error: unknown): Review => {
          const brief = 'It could not be checked against the rest of the graph';
          return () => [{ brief, warning: `${brief}: ${messageOf(error)}` }];
        })
        .then((review) => {
          this.#loaded.set(load, review);
          this.#onLoad();
        });
    }
    return this.#loaded.get(load);
  }
}
