/** Keeps every node's result up to date with a document, recomputing only what changed. */
import { hashText } from '$lib/core/hash';
import { messageOf, quote } from '$lib/core/words';
import type {
  Arguments,
  NodeDefinition,
  Outcome,
  Registry,
  Services,
} from '$lib/graph/define-node';
import { emptyDocument, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { describeCycle, orderNodes } from '$lib/graph/wiring';
import { gatherArguments, type Ready } from './arguments';
import { ResultCache, type CacheEntry } from './cache';
import type { NodeState, NodeStates, Running } from './state';

export interface FileSource {
  /** Changes whenever the file's content does. */
  fingerprint(path: string): string | undefined;
  read: Services['readFile'];
}

export type HeavyRunner = (
  type: string,
  values: Arguments,
  services: Services,
  signal: AbortSignal,
) => Promise<Outcome>;

export interface EngineOptions {
  readonly registry: Registry;
  readonly files: FileSource;
  /** Without it, heavy nodes run on this thread. */
  readonly runHeavy?: HeavyRunner;
  readonly onChange?: (states: NodeStates) => void;
  readonly cacheBytes?: number;
}

interface Job {
  readonly controller: AbortController;
  state: Running;
}

const DEFAULT_CACHE_BYTES = 512e6;

export class Engine {
  readonly #options: EngineOptions;
  readonly #cache: ResultCache;
  readonly #jobs = new Map<string, Job>();
  /** Keys that the user stopped. They stay stopped while the document asks for them. */
  readonly #cancelled = new Set<string>();
  readonly #lastKeys = new WeakMap<GraphNode, { identity: string; key: string }>();
  readonly #waiting = new Set<() => void>();
  #document = emptyDocument();
  #time = 0;
  #keys = new Map<string, string>();
  #states = new Map<string, NodeState>();

  constructor(options: EngineOptions) {
    this.#options = options;
    this.#cache = new ResultCache(options.cacheBytes ?? DEFAULT_CACHE_BYTES);
  }

  get states(): NodeStates {
    return this.#states;
  }

  /** Light nodes are done when this returns; heavy ones report through `onChange`. */
  update(document: GraphDocument = this.#document): void {
    this.#document = document;
    this.#keys = new Map();
    this.#states = new Map();
    const { order, cycles } = orderNodes(document);
    for (const node of order) this.#states.set(node.id, this.#advance(node, cycles.get(node.id)));

    const wanted = new Set(this.#keys.values());
    for (const key of this.#jobs.keys()) if (!wanted.has(key)) this.#abort(key);
    for (const key of this.#cancelled) if (!wanted.has(key)) this.#cancelled.delete(key);
    this.#cache.retain([...wanted]);
    this.#options.onChange?.(this.#states);
    for (const check of this.#waiting) check();
  }

  /** Moves the clock, in seconds. */
  setTime(time: number): void {
    this.#time = time;
    this.update();
  }

  /** Updates, and waits until nothing is running. */
  evaluate(document: GraphDocument): Promise<NodeStates> {
    this.update(document);
    return this.when(() => this.#jobs.size === 0);
  }

  /** The first states, from now on, of which `holds` is true. */
  when(holds: (states: NodeStates) => boolean): Promise<NodeStates> {
    return new Promise((resolve) => {
      const check = (): void => {
        if (!holds(this.#states)) return;
        this.#waiting.delete(check);
        resolve(this.#states);
      };
      this.#waiting.add(check);
      check();
    });
  }

  cancel(id: string): void {
    const key = this.#keys.get(id);
    if (key === undefined || !this.#jobs.has(key)) return;
    this.#abort(key);
    this.#cancelled.add(key);
    this.update();
  }

  /** Runs a cancelled or failed node again. */
  retry(id: string): void {
    const key = this.#keys.get(id);
    if (key === undefined) return;
    this.#cancelled.delete(key);
    this.#cache.delete(key);
    this.update();
  }

  #abort(key: string): void {
    this.#jobs.get(key)?.controller.abort();
    this.#jobs.delete(key);
  }

  #advance(node: GraphNode, cycle: readonly string[] | undefined): NodeState {
    const { registry, files } = this.#options;
    try {
      if (cycle) throw new Error(`It is part of ${describeCycle(cycle)}.`);
      const definition = registry.get(node.type);
      if (!definition) throw new Error(`This Fieldwork has no node type ${quote(node.type)}.`);
      const ready = gatherArguments(
        this.#document,
        registry,
        node,
        definition,
        this.#states,
        this.#time,
      );
      if (ready.status !== 'ready') return ready;

      const key = this.#keyOf(node, ready.identity);
      this.#keys.set(node.id, key);
      if (this.#cancelled.has(key)) return { status: 'cancelled' };
      const cached = this.#cache.get(key);
      const isCurrent = (path: string, index: number): boolean =>
        files.fingerprint(path) === cached?.fingerprints[index];
      if (cached?.state.paths.every(isCurrent)) return cached.state;
      return this.#jobs.get(key)?.state ?? this.#start(key, definition, ready);
    } catch (error) {
      return { status: 'failed', message: messageOf(error), paths: [] };
    }
  }

  #keyOf(node: GraphNode, identity: string): string {
    const last = this.#lastKeys.get(node);
    if (last?.identity === identity) return last.key;
    const key = hashText(identity);
    this.#lastKeys.set(node, { identity, key });
    return key;
  }

  #start(key: string, definition: NodeDefinition, { inputs, params, time }: Ready): NodeState {
    const { files, runHeavy } = this.#options;
    const controller = new AbortController();
    const job: Job = { controller, state: { status: 'running', fraction: 0, stage: 'Queued' } };
    const paths: string[] = [];
    const fingerprints: (string | undefined)[] = [];
    let started: number | undefined;
    const queued = performance.now();
    const services: Services = {
      readFile(path) {
        paths.push(path);
        fingerprints.push(files.fingerprint(path));
        return files.read(path);
      },
      progress: (fraction, stage) => {
        // A runner reports once as it starts the node, which keeps time in its queue out of `ms`.
        started ??= performance.now();
        job.state = { status: 'running', fraction, stage };
        if (!controller.signal.aborted) this.#showProgress(key, job.state);
      },
    };

    const succeed = (outcome: Outcome): CacheEntry => {
      const ms = performance.now() - (started ?? queued);
      const resultKey = paths.length > 0 ? hashText(JSON.stringify([key, fingerprints])) : key;
      return { state: { status: 'done', key: resultKey, outcome, ms, paths }, fingerprints };
    };
    const fail = (error: unknown): CacheEntry => ({
      state: { status: 'failed', message: messageOf(error), paths },
      fingerprints,
    });

    const result =
      runHeavy && definition.heavy && !definition.isQuick?.(inputs)
        ? runHeavy(definition.type, { inputs, params, time }, services, controller.signal)
        : definition.evaluate({ inputs, params, time, ...services });
    if (!(result instanceof Promise)) {
      const entry = succeed(result);
      this.#cache.set(key, entry);
      return entry.state;
    }
    this.#jobs.set(key, job);
    void result.then(succeed, fail).then((entry) => {
      if (controller.signal.aborted) return;
      this.#jobs.delete(key);
      this.#cache.set(key, entry);
      this.update();
    });
    return job.state;
  }

  #showProgress(key: string, state: Running): void {
    // A job on this thread may report before `#start` has returned; that update will show it.
    if (!this.#jobs.has(key)) return;
    this.#states = new Map(this.#states);
    for (const [id, nodeKey] of this.#keys) if (nodeKey === key) this.#states.set(id, state);
    this.#options.onChange?.(this.#states);
  }
}
