import { messageOf } from '$lib/core/words';
import type { GraphDocument } from '$lib/graph/document';
import { serializeGraph } from '$lib/graph/file-format';
import { ConflictError, type ProjectStore } from '$lib/storage/project-store';

/** Between saves during a drag. The first edit is saved at once. */
const PAUSE_MS = 250;

interface Work {
  readonly document: GraphDocument;
  readonly contents: ReadonlyMap<string, Uint8Array>;
}

export interface Origin {
  readonly id: string;
  /** 0 for a project that is not in the store yet. */
  readonly revision: number;
}

export const newOrigin = (): Origin => ({
  id: crypto.getRandomValues(new Uint32Array(3)).reduce((id, word) => id + word.toString(36), ''),
  revision: 0,
});

/** Keeps one project's record in step with its document. */
export class Autosave {
  origin = $state.raw<Origin>({ id: '', revision: 0 });
  status = $state<'saved' | 'saving' | 'failed'>('saved');
  failure = $state('');
  readonly #store: ProjectStore | Error;
  readonly #onFork: () => void;
  readonly #storedHashes: Set<string>;
  #saved: GraphDocument | undefined;
  #wanted: Work | undefined;
  #running: Promise<void> | undefined;

  /** `unchanged` is the work as it was opened, if that needs no saving. */
  constructor(
    store: ProjectStore | Error,
    origin: Origin,
    unchanged: Work | undefined,
    onFork: () => void,
  ) {
    this.#store = store;
    this.origin = origin;
    this.#saved = unchanged?.document;
    this.#storedHashes = new Set(origin.revision > 0 ? unchanged?.contents.keys() : []);
    this.#onFork = onFork;
  }

  request(work: Work): void {
    this.#wanted = work;
    if (work.document === this.#saved && !this.#running) {
      this.status = 'saved';
      return;
    }
    if (this.status === 'saved') this.status = 'saving';
    this.#running ??= this.#saveUntilCurrent();
  }

  /** Whether all the work is in the store, once any save under way has ended. */
  async flush(): Promise<boolean> {
    await this.#running;
    return this.status === 'saved';
  }

  async #saveUntilCurrent(): Promise<void> {
    try {
      do {
        await this.#save(this.#wanted!);
        if (this.#wanted!.document !== this.#saved)
          await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      } while (this.#wanted!.document !== this.#saved);
      this.status = 'saved';
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
      this.failure = isFull ? 'The browser’s storage is full.' : messageOf(error);
      this.status = 'failed';
    }
    this.#running = undefined;
  }

  async #save(work: Work): Promise<void> {
    if (this.#store instanceof Error) throw this.#store;
    const { document, contents } = work;
    const used = new Set(Object.values(document.files));
    const files = new Map(
      [...contents].filter(([hash]) => used.has(hash) && !this.#storedHashes.has(hash)),
    );
    const next = { id: this.origin.id, revision: this.origin.revision + 1 };
    try {
      await this.#store.save(
        { ...next, name: document.name, graph: serializeGraph(document), savedAt: Date.now() },
        files,
      );
    } catch (error) {
      if (!(error instanceof ConflictError)) throw error;
      this.origin = newOrigin();
      this.#onFork();
      return this.#save(work);
    }
    // Otherwise a browser that is short of space may clear the store without asking.
    if (next.revision === 1) void navigator.storage?.persist?.().catch(() => undefined);
    for (const hash of files.keys()) this.#storedHashes.add(hash);
    this.origin = next;
    this.#saved = document;
  }
}
