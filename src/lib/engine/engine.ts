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
import { definitionOf } from '$lib/graph/definitions';
import { emptyDocument, sourceIds, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { expand, type Expanded } from '$lib/graph/groups/expand';
import { byId, describeCycle, orderNodes, type Namer } from '$lib/graph/wiring';
import { gatherArguments, type Ready } from './arguments';
import { ResultCache, type CacheEntry } from './cache';
import { Memory } from './memory';
import { Requests } from './requests';
import { Reviews } from './reviews';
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
  /** Equal for equal arguments. */
  key: string,
) => Promise<Outcome>;

export interface EngineOptions {
  readonly registry: Registry;
  readonly files: FileSource;
  /** Without it, heavy nodes run on this thread. */
  readonly runHeavy?: HeavyRunner;
  readonly onChange?: (states: NodeStates) => void;
  readonly cacheBytes?: number;
  /** Without it, messages call nodes by their ids. */
  readonly nameOf?: Namer;
  /** A node that `isOnRequest` rests until `request` is called. Without it, every node runs. */
  readonly awaitsRequests?: boolean;
}

interface Job {
  readonly controller: AbortController;
  state: Running;
}

/** A node's arguments, and all that they were gathered from. */
interface Gathered {
  readonly node: GraphNode;
  readonly definition: NodeDefinition;
  readonly sources: readonly string[];
  readonly sourceStates: readonly (NodeState | undefined)[];
  readonly ready: Ready;
  readonly key: string;
}

const DEFAULT_CACHE_BYTES = 512e6;

export class Engine {
  readonly #options: EngineOptions;
  readonly #cache: ResultCache;
  readonly #memory = new Memory();
  readonly #reviews = new Reviews(() => this.update());
  readonly #requests = new Requests();
  readonly #jobs = new Map<string, Job>();
  /** Keys that the user stopped. They stay stopped while the document asks for them. */
  readonly #cancelled = new Set<string>();
  /** By id, to spare gathering and hashing what has not changed. */
  readonly #gathered = new Map<string, Gathered>();
  readonly #waiting = new Set<() => void>();
  #document = emptyDocument();
  #graph: Expanded;
  #time = 0;
  #keys = new Map<string, string>();
  #states = new Map<string, NodeState>();

  constructor(options: EngineOptions) {
    this.#options = options;
    this.#cache = new ResultCache(options.cacheBytes ?? DEFAULT_CACHE_BYTES);
    this.#graph = expand(this.#document, options.registry);
  }

  /** What runs, and what `states` are the states of. */
  get graph(): Expanded {
    return this.#graph;
  }

  get states(): NodeStates {
    return this.#states;
  }

  /** Light nodes are done when this returns; heavy ones report through `onChange`. */
  update(document: GraphDocument = this.#document): void {
    if (document !== this.#document) this.#graph = expand(document, this.#options.registry);
    this.#document = document;
    this.#keys = new Map();
    this.#states = new Map();
    const { order, cycles } = orderNodes(this.#graph.document);
    for (const node of order) this.#states.set(node.id, this.#advance(node, cycles.get(node.id)));
    this.#reviews.addTo(this.#states, this.#graph, this.#options.nameOf);

    for (const id of this.#gathered.keys()) if (!this.#keys.has(id)) this.#gathered.delete(id);
    this.#requests.retain((id) => this.#states.has(id));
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
    return this.when(() => this.#jobs.size === 0 && !this.#reviews.isLoading);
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
    for (const key of this.#keysWithin(id, ['running'])) {
      this.#abort(key);
      this.#cancelled.add(key);
    }
    this.update();
  }

  /** Runs a cancelled or failed node again. */
  retry(id: string): void {
    for (const key of this.#keysWithin(id, ['cancelled', 'failed'])) {
      this.#cancelled.delete(key);
      this.#cache.delete(key);
    }
    this.update();
  }

  /** Runs a resting node, and those after it, until its arguments next change. */
  request(id: string): void {
    this.#requests.add(id);
    this.update();
  }

  /** Lets it rest again. That takes effect at the next update. */
  withdraw(id: string): void {
    this.#requests.delete(id);
  }

  /** Of the node, and of any inside it. */
  #keysWithin(id: string, statuses: readonly NodeState['status'][]): string[] {
    return [...this.#keys]
      .filter(([each]) => `${each}/`.startsWith(`${id}/`))
      .filter(([each]) => statuses.includes(this.#states.get(each)!.status))
      .map(([, key]) => key);
  }

  #abort(key: string): void {
    this.#jobs.get(key)?.controller.abort();
    this.#jobs.delete(key);
  }

  #advance(node: GraphNode, cycle: readonly string[] | undefined): NodeState {
    const { files, nameOf = byId } = this.#options;
    const { document, registry } = this.#graph;
    try {
      if (cycle) throw new Error(`It is part of ${describeCycle(cycle.map(nameOf))}.`);
      const definition = definitionOf(document, registry, node);
      if (!definition) throw new Error(`This Fieldwork has no node type ${quote(node.type)}.`);
      const needsRequest = this.#options.awaitsRequests && definition.isOnRequest?.(node.params);
      const resting = { status: 'resting', cause: node.id } as const;
      if (needsRequest && !this.#requests.has(node.id)) return resting;
      const gathered = this.#gather(node, definition);
      if ('status' in gathered) return gathered;

      const { ready } = gathered;
      const names = definition.namesFrom?.(this.#document, ready.inputs);
      const key = names ? hashText(gathered.key + JSON.stringify(names)) : gathered.key;
      if (needsRequest && !this.#requests.admit(node.id, key)) return resting;
      this.#keys.set(node.id, key);
      if (this.#cancelled.has(key)) return { status: 'cancelled' };
      const cached = this.#cache.get(key);
      const isCurrent = (path: string, index: number): boolean =>
        files.fingerprint(path) === cached?.fingerprints[index];
      if (cached?.state.paths.every(isCurrent)) return cached.state;
      return this.#jobs.get(key)?.state ?? this.#start(key, definition, { ...ready, names });
    } catch (error) {
      return { status: 'failed', message: messageOf(error), paths: [] };
    }
  }

  #gather(node: GraphNode, definition: NodeDefinition): Gathered | NodeState {
    const states = this.#states;
    const last = this.#gathered.get(node.id);
    const isCurrent =
      last?.node === node &&
      last.definition === definition &&
      (!definition.usesTime || last.ready.time === this.#time) &&
      last.sources.every((id, at) => states.get(id) === last.sourceStates[at]);
    if (isCurrent) return last;

    const { document, registry } = this.#graph;
    const { nameOf } = this.#options;
    const ready = gatherArguments(document, registry, node, definition, states, this.#time, nameOf);
    if (ready.status !== 'ready') return ready;
    const key = last?.ready.identity === ready.identity ? last.key : hashText(ready.identity);
    const sources = last?.node === node ? last.sources : sourceIds(node);
    const sourceStates = sources.map((id) => states.get(id));
    const gathered = { node, definition, sources, sourceStates, ready, key };
    this.#gathered.set(node.id, gathered);
    return gathered;
  }

  #start(
    key: string,
    definition: NodeDefinition,
    { inputs, params, time, names }: Ready,
  ): NodeState {
    const { files, runHeavy } = this.#options;
    const controller = new AbortController();
    const job: Job = { controller, state: { status: 'running', fraction: 0, stage: 'Queued' } };
    const paths: string[] = [];
    const fingerprints: (string | undefined)[] = [];
    let started: number | undefined;
    const queued = performance.now();
    const report = (news: Partial<Running>): void => {
      job.state = { ...job.state, ...news };
      if (!controller.signal.aborted) this.#showProgress(key, job.state);
    };
    const services: Services = {
      readFile(path) {
        paths.push(path);
        fingerprints.push(files.fingerprint(path));
        return files.read(path);
      },
      progress: (fraction, stage) => {
        // A runner reports once as it starts the node, which keeps time in its queue out of `ms`.
        started ??= performance.now();
        report({ fraction, stage });
      },
      preview: (preview) => report({ preview }),
      recall: (name) => Promise.resolve(this.#memory.recall(name)),
      keep: (name, part) => this.#memory.keep(name, part),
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
      runHeavy && definition.heavy && !definition.isQuick?.(inputs, params)
        ? runHeavy(
            definition.type,
            { inputs, params, time, names },
            services,
            controller.signal,
            key,
          )
        : definition.evaluate({ inputs, params, time, names, ...services });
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
