/**
 * Costly results, kept across reloads. They can always be made again, so they have a database of their
 * own, no failure here is an error, and they are the first to go when space is short.
 */
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { measureBytes } from '$lib/engine/cache';
import type { FileSource, HeavyRunner } from '$lib/engine/engine';
import type { Outcome } from '$lib/graph/define-node';

interface Entry {
  readonly key: string;
  /** Of the Fieldwork that made it. Another may well compute something else. */
  readonly build: string;
  /** Each file that the node asked for, with its fingerprint then. */
  readonly files: readonly (readonly [string, string | undefined])[];
  readonly bytes: number;
  readonly usedAt: number;
}

interface Schema extends DBSchema {
  /** Apart from the results, so that choosing what to drop loads none. */
  entries: { key: string; value: Entry };
  outcomes: { key: string; value: Outcome };
}

/** Anything quicker is hardly slower to make than to load. */
const COSTLY_MS = 700;
const BUDGET_BYTES = 500e6;
/** Results never take more than this share of the room that the user's work leaves. */
const SHARE_OF_FREE_ROOM = 0.25;

export class ResultStore {
  readonly #build: string;
  #opening: Promise<IDBPDatabase<Schema>> | undefined;

  constructor(build: string) {
    this.#build = build;
  }

  /** A runner that looks here first, and keeps what took long. */
  around(run: HeavyRunner, source: Pick<FileSource, 'fingerprint'>): HeavyRunner {
    return async (type, values, services, signal, key) => {
      const kept = await this.#attempt((database) => this.#read(database, key, source));
      if (kept) {
        // The engine learns which files a result depends on from their being read.
        for (const [path] of kept.files) void services.readFile(path);
        return kept.outcome;
      }
      const files: Entry['files'][number][] = [];
      let started: number | undefined;
      const watched: typeof services = {
        ...services,
        readFile(path) {
          files.push([path, source.fingerprint(path)]);
          return services.readFile(path);
        },
        progress(...report) {
          started ??= performance.now();
          services.progress(...report);
        },
      };
      const outcome = await run(type, values, watched, signal, key);
      if (performance.now() - started! >= COSTLY_MS && values.time === 0)
        void this.#attempt((database) => this.#write(database, key, files, outcome));
      return outcome;
    };
  }

  async count(): Promise<number> {
    return (await this.#attempt((database) => database.count('entries'))) ?? 0;
  }

  async clear(): Promise<void> {
    await this.#attempt((database) =>
      Promise.all([database.clear('entries'), database.clear('outcomes')]),
    );
  }

  async #attempt<T>(use: (database: IDBPDatabase<Schema>) => Promise<T>): Promise<T | undefined> {
    try {
      this.#opening ??= openDB<Schema>('fieldwork-results', 1, {
        upgrade(fresh) {
          fresh.createObjectStore('entries', { keyPath: 'key' });
          fresh.createObjectStore('outcomes');
        },
        blocking: () => void this.#opening?.then((database) => database.close()),
      });
      return await use(await this.#opening);
    } catch {
      return undefined;
    }
  }

  async #read(
    database: IDBPDatabase<Schema>,
    key: string,
    source: Pick<FileSource, 'fingerprint'>,
  ): Promise<{ files: Entry['files']; outcome: Outcome } | undefined> {
    const entry = await database.get('entries', key);
    if (entry?.build !== this.#build) return undefined;
    if (entry.files.some(([path, then]) => source.fingerprint(path) !== then)) return undefined;
    const outcome = await database.get('outcomes', key);
    await database.put('entries', { ...entry, usedAt: Date.now() });
    return outcome && { files: entry.files, outcome };
  }

  async #write(
    database: IDBPDatabase<Schema>,
    key: string,
    files: Entry['files'],
    outcome: Outcome,
  ): Promise<void> {
    const { quota = Infinity, usage = 0 } = (await globalThis.navigator?.storage?.estimate()) ?? {};
    const others = (await database.getAll('entries')).filter((each) => each.key !== key);
    const free = quota - usage + others.reduce((sum, each) => sum + each.bytes, 0);
    const bytes = measureBytes(outcome);
    let room = Math.min(BUDGET_BYTES, SHARE_OF_FREE_ROOM * free);
    const fits = bytes <= room / 2;
    if (fits) room -= bytes;
    const dropped = others
      .sort((a, b) => b.usedAt - a.usedAt)
      .filter((each) => each.build !== this.#build || (room -= each.bytes) < 0);
    // Each in a transaction of its own, so that looking up other results never waits for a large one.
    for (const each of dropped) {
      await database.delete('outcomes', each.key);
      await database.delete('entries', each.key);
    }
    if (!fits) return;
    await database.delete('entries', key);
    await database.put('outcomes', outcome, key);
    await database.put('entries', { key, build: this.#build, files, bytes, usedAt: Date.now() });
  }
}
