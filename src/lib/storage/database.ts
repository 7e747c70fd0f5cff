/** The IndexedDB database that holds the user's work. */
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Camera } from '$lib/scene/camera';

export interface ProjectRecord {
  readonly id: string;
  readonly name: string;
  /** The text of a graph file, so that it opens by the same path and migrations as any other. */
  readonly graph: string;
  /** Counts saves. A tab that saves over a revision it has not seen would erase another's work. */
  readonly revision: number;
  readonly savedAt: number;
  /** While it can still be brought back. */
  readonly deletedAt?: number;
}

export interface LibraryRecord {
  readonly title: string;
  /** The text of a graph file with one use of the group. */
  readonly graph: string;
}

interface Schema extends DBSchema {
  projects: { key: string; value: ProjectRecord };
  cameras: { key: string; value: Camera };
  /** Each file once, under its hash. */
  files: { key: string; value: Uint8Array };
  /** Projects' records as they once were. */
  versions: { key: [id: string, savedAt: number]; value: ProjectRecord };
  /** Data URLs. */
  thumbnails: { key: string; value: string };
  library: { key: string; value: LibraryRecord };
  /** The nodes with files that were copied last, so that a cut does not let their files be collected. */
  clipboard: { key: 'last'; value: { graph: string } };
}

export type Database = IDBPDatabase<Schema>;

/** `UPGRADES[n]` takes the database from version n to the next. */
const UPGRADES: readonly ((database: Database) => void)[] = [
  (database) => {
    database.createObjectStore('projects', { keyPath: 'id' });
    database.createObjectStore('cameras');
    database.createObjectStore('files');
  },
  (database) => {
    database.createObjectStore('versions', { keyPath: ['id', 'savedAt'] });
    database.createObjectStore('thumbnails');
    database.createObjectStore('library', { keyPath: 'title' });
    database.createObjectStore('clipboard');
  },
];

export async function openDatabase(): Promise<Database> {
  try {
    const database = await openDB<Schema>('fieldwork', UPGRADES.length, {
      upgrade: (opened, from) => UPGRADES.slice(from).forEach((upgrade) => upgrade(opened)),
      // A newer Fieldwork in another tab is waiting to upgrade the store.
      blocking: () => database.close(),
    });
    return database;
  } catch (error) {
    if (!(error instanceof DOMException) || error.name !== 'VersionError') throw error;
    throw new Error('A newer Fieldwork has used this browser’s store. Reload to update.', {
      cause: error,
    });
  }
}

export const isQuotaError = (error: unknown): boolean =>
  error instanceof DOMException && error.name === 'QuotaExceededError';
