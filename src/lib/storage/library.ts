/** The user's own groups, for use in any project. */
import type { GraphDocument } from '$lib/graph/document';
import { parseGraph, serializeGraph } from '$lib/graph/file-format';
import type { Database } from './database';
import { storeFiles, type Contents } from './stored-files';

/** Each is one use of a group, named after it. One that cannot be read stays stored, and is left out. */
export async function readLibrary(database: Database): Promise<GraphDocument[]> {
  return (await database.getAll('library')).flatMap(({ graph }) => {
    try {
      return [parseGraph(graph)];
    } catch {
      return [];
    }
  });
}

/** It takes the place of any entry with its name. */
export async function saveToLibrary(
  database: Database,
  entry: GraphDocument,
  contents: Contents,
): Promise<void> {
  const transaction = database.transaction(['library', 'files'], 'readwrite');
  const graph = serializeGraph(entry);
  const write = async (): Promise<void> => {
    await storeFiles(transaction.objectStore('files'), graph, contents);
    await transaction.objectStore('library').put({ title: entry.name, graph });
  };
  await Promise.all([write(), transaction.done]);
}

export const removeFromLibrary = (database: Database, title: string): Promise<void> =>
  database.delete('library', title);
