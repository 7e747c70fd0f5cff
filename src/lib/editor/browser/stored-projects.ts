/** What the project browser does to stored projects, open or not. */
import { rename } from '$lib/graph/edits';
import { parseGraph, serializeGraph } from '$lib/graph/file-format';
import type { ProjectRecord } from '$lib/storage/database';
import { newOrigin } from '../state/autosave.svelte';
import type { Workbench } from '../state/workbench';

const NO_FILES = new Map<string, Uint8Array>();

const renamed = (record: ProjectRecord, name: string): ProjectRecord => ({
  ...record,
  name,
  graph: serializeGraph(rename(parseGraph(record.graph), name)),
  savedAt: Date.now(),
});

export async function renameProject(
  { editor, projects }: Workbench,
  id: string,
  name: string,
): Promise<void> {
  if (projects.isOpen(id)) {
    editor.apply((document) => rename(document, name));
    return projects.save();
  }
  const record = await projects.read(id);
  await projects.store.save(
    { ...renamed(record, name), revision: record.revision + 1 },
    NO_FILES,
    false,
  );
}

export async function duplicateProject({ projects }: Workbench, id: string): Promise<void> {
  const { store } = projects;
  const record = await projects.read(id);
  const copy = { ...renamed(record, `${record.name} copy`), id: newOrigin().id, revision: 1 };
  await store.save(copy, NO_FILES, false);
  const [camera, thumbnail] = await Promise.all([store.readCamera(id), store.readThumbnail(id)]);
  if (camera) await store.saveCamera(copy.id, camera);
  if (thumbnail) await store.saveThumbnail(copy.id, thumbnail);
}

export async function deleteProject({ projects }: Workbench, id: string): Promise<void> {
  await projects.autosave?.flush();
  await projects.store.setDeleted(id, true);
  if (projects.isOpen(id)) await projects.openAnother();
}

/** What it replaces becomes a version in its turn, so restoring loses nothing. */
export async function restoreVersion(
  { projects }: Workbench,
  version: ProjectRecord,
): Promise<void> {
  const { id, revision } = await projects.read(version.id);
  const restored = {
    ...version,
    revision: revision + 1,
    savedAt: Date.now(),
    deletedAt: undefined,
  };
  await projects.store.save(restored, NO_FILES, true);
  await projects.openStored(id);
}
