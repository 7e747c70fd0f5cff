/** Projects and their files in IndexedDB. A file is stored once, under its hash. */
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
}

interface Schema extends DBSchema {
  projects: { key: string; value: ProjectRecord };
  cameras: { key: string; value: Camera };
  files: { key: string; value: Uint8Array };
}

export class ConflictError extends Error {}

const DATABASE_VERSION = 1;

export class ProjectStore {
  readonly #database: IDBPDatabase<Schema>;

  private constructor(database: IDBPDatabase<Schema>) {
    this.#database = database;
  }

  static async open(): Promise<ProjectStore> {
    try {
      const database = await openDB<Schema>('fieldwork', DATABASE_VERSION, {
        upgrade(fresh) {
          fresh.createObjectStore('projects', { keyPath: 'id' });
          fresh.createObjectStore('cameras');
          fresh.createObjectStore('files');
        },
        // A newer Fieldwork in another tab is waiting to upgrade the store.
        blocking: () => database.close(),
      });
      return new ProjectStore(database);
    } catch (error) {
      if (!(error instanceof DOMException) || error.name !== 'VersionError') throw error;
      throw new Error('A newer Fieldwork has used this browser’s store. Reload to update.', {
        cause: error,
      });
    }
  }

  /** The most recently saved first. */
  async list(): Promise<ProjectRecord[]> {
    return (await this.#database.getAll('projects')).sort((a, b) => b.savedAt - a.savedAt);
  }

  /** Writes the project and its new files together or not at all, and settles once they are on disk. */
  async save(project: ProjectRecord, files: ReadonlyMap<string, Uint8Array>): Promise<void> {
    const transaction = this.#database.transaction(['projects', 'files'], 'readwrite', {
      durability: 'strict',
    });
    const write = async (): Promise<void> => {
      const stored = await transaction.objectStore('projects').get(project.id);
      if (stored && stored.revision !== project.revision - 1) throw new ConflictError();
      await Promise.all([
        ...[...files].map(([hash, bytes]) => transaction.objectStore('files').put(bytes, hash)),
        transaction.objectStore('projects').put(project),
      ]);
    };
    await Promise.all([write(), transaction.done]);
  }

  readFile(hash: string): Promise<Uint8Array | undefined> {
    return this.#database.get('files', hash);
  }

  readCamera(id: string): Promise<Camera | undefined> {
    return this.#database.get('cameras', id);
  }

  /** Apart from the project, so that looking around in one tab never conflicts with edits in another. */
  async saveCamera(id: string, camera: Camera): Promise<void> {
    await this.#database.put('cameras', camera, id);
  }
}
