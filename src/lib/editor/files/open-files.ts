/** What happens to files that the user drops or picks. */
import { compareNames, extensionOf, innerExtension, stemOf } from '$lib/core/paths';
import { listWords } from '$lib/core/words';
import { VIEWER_TYPE } from '$lib/engine/shown-scene';
import { isBusy } from '$lib/engine/state';
import { emptyDocument, findNode, type GraphDocument } from '$lib/graph/document';
import { attachFiles, rename, setParameter } from '$lib/graph/edits';
import {
  companionExtensions,
  importExtensions,
  isCompanion,
  isImportable,
} from '$lib/graph/importers';
import type { FileParameter } from '$lib/graph/parameters';
import { EMPTY_SCENE, isBlank, sceneExtent } from '$lib/scene/scene';
import { BACKUP_EXTENSION, BUNDLE_EXTENSION } from '$lib/storage/names';
import { features } from '../feature';
import type { Editor } from '../state/editor.svelte';
import type { Projects } from '../state/projects.svelte';
import type { Workbench } from '../state/workbench';
import { pickFiles } from './browser-files';
import { addArrivals, planArrivals } from './import-nodes';
import {
  freeFolder,
  hasSameName,
  keepFiles,
  missingPaths,
  readIncoming,
  type IncomingFile,
} from './project-files';

export const GRAPH_EXTENSIONS = ['json', BUNDLE_EXTENSION];

/** Gives the graph the files that it lacks and that are among these, and returns the others. */
function supplyMissing(editor: Editor, files: IncomingFile[]): IncomingFile[] {
  const placed = missingPaths(editor, true).flatMap((path) => {
    const file = files.find((each) => hasSameName(path, each));
    if (!file) return [];
    // Its companions are not asked for until it has been read, so they go beside it now.
    const folder = path.slice(0, path.length - file.name.length);
    const companions = isCompanion(path) ? [] : files.filter(({ name }) => isCompanion(name));
    return [
      [path, file] as const,
      ...companions.map((each) => [folder + each.name, each] as const),
    ];
  });
  if (placed.length > 0)
    editor.apply((document) => attachFiles(document, keepFiles(editor, placed)));
  return files.filter((file) => !placed.some(([, used]) => used === file));
}

/** A project with no name and nothing in it is about the first file that it gets. */
const namedIfNew = (document: GraphDocument, name: string): GraphDocument =>
  document.name === emptyDocument().name && document.nodes.every(({ type }) => type === VIEWER_TYPE)
    ? rename(document, name)
    : document;

async function importFiles(
  editor: Editor,
  projects: Projects,
  main: IncomingFile[],
  companions: IncomingFile[],
): Promise<void> {
  editor.leaveTo(0);
  const before = { history: editor.history, camera: editor.camera };
  const arrivals = planArrivals(main.map(({ name }) => name));
  const isShown = arrivals.some(({ importer }) => importer.isShown);
  // An example that was only looked at makes way; undo brings it back.
  const replaces = isShown && projects.isUntouchedExample;
  const occupied = replaces || isBlank(editor.scene) ? undefined : sceneExtent(editor.scene);
  const name = stemOf(main[0].name);
  const start = replaces ? emptyDocument(name) : namedIfNew(editor.document, name);
  const folder = freeFolder(start, [...main, ...companions]);
  const withFiles = attachFiles(
    start,
    keepFiles(
      editor,
      [...main, ...companions].map((file) => [folder + file.name, file]),
    ),
  );
  const document = addArrivals(
    withFiles,
    arrivals.map((each) => ({ ...each, files: each.files.map((name) => folder + name) })),
    companions.map(({ name }) => folder + name),
    occupied,
  );
  if (replaces) editor.scene = EMPTY_SCENE;
  editor.previewId = undefined;
  editor.apply(() => document);
  const settled = editor.document;
  const added = document.nodes.filter(({ id, params }) => 'file' in params && !findNode(start, id));
  editor.selection = [added[0].id];
  editor.wantsFraming ||= isShown;
  editor.graphFramings++;

  const states = await editor.engine.when((now) => !added.some(({ id }) => isBusy(now.get(id))));
  const failures = added
    .map(({ id }) => states.get(id))
    .filter((state) => state?.status === 'failed');
  for (const { message } of failures) editor.notices.error(message);
  // A mesh that cannot be read leaves no trace. A table, or a mesh that lacks a companion, can be mended.
  const isHopeless =
    isShown && failures.length === added.length && missingPaths(editor).length === 0;
  if (isHopeless && editor.document === settled) {
    editor.setHistory(before.history);
    editor.camera = before.camera;
    editor.wantsFraming = false;
    editor.graphFramings++;
  }
  for (const { afterImport } of features)
    for (const { id } of added) await afterImport?.(editor, id);
}

/** For each model in a format that is not read: what it is, and what to export in its place. */
async function explainForeignModels(files: IncomingFile[]): Promise<string[]> {
  if (files.length === 0) return [];
  const { adviceByContent, adviceByName } = await import('$lib/formats/mesh/foreign');
  return files.flatMap(({ name, bytes }) => {
    const advice = adviceByContent(bytes) ?? adviceByName(name);
    return advice ? [`Cannot open ${name}. ${advice}`] : [];
  });
}

export async function openFiles(workbench: Workbench, chosen: readonly File[]): Promise<void> {
  const { editor, projects } = workbench;
  let files = supplyMissing(editor, await Promise.all(chosen.map(readIncoming)));
  const backups = files.filter(({ name }) => extensionOf(name) === BACKUP_EXTENSION);
  for (const backup of backups) await (await import('./backups')).restoreFrom(workbench, backup);
  files = files.filter((file) => !backups.includes(file));
  const graph = files.find(({ name }) => GRAPH_EXTENSIONS.includes(extensionOf(name)));
  if (graph) {
    const { openGraphFile } = await import('$lib/storage/bundle');
    await projects.openAsNew(await openGraphFile(() => Promise.resolve(graph.bytes), graph.name));
    files = supplyMissing(
      editor,
      files.filter((file) => file !== graph),
    );
  }
  const main = files.filter(({ name }) => isImportable(name));
  const refusals = await explainForeignModels(files.filter((file) => !main.includes(file)));
  // Such a model is named even when its textures, dropped with it, can be opened.
  for (const refusal of refusals) editor.notices.error(refusal);
  if (main.length > 0)
    return importFiles(
      editor,
      projects,
      main,
      files.filter(({ name }) => isCompanion(name)),
    );
  if (refusals.length > 0 || files.length === 0 || files.length < chosen.length) return;
  const { name } = files[0];
  const known = listWords([...importExtensions(), ...GRAPH_EXTENSIONS].map((each) => `.${each}`));
  throw new Error(
    isCompanion(name)
      ? `Nothing here asks for ${name}. Drop it together with the file that it belongs to.`
      : `Cannot open ${name}: its type is not one of ${known}.`,
  );
}

export async function pickAndOpen(
  workbench: Workbench,
  extensions: readonly string[],
): Promise<void> {
  await openFiles(workbench, await pickFiles([...extensions, ...companionExtensions()]));
}

/** Asks for a file that the graph lacks. The one chosen is taken, whatever its name. */
export async function pickMissing(editor: Editor, path: string): Promise<void> {
  const files = await Promise.all((await pickFiles()).map(readIncoming));
  const unused = supplyMissing(editor, files);
  if (files.length === 1 && unused.length === 1) {
    editor.apply((document) => attachFiles(document, keepFiles(editor, [[path, files[0]]])));
  }
}

/** Asks for the file of a node's parameter, and any companions with it. */
export async function pickParameterFile(
  editor: Editor,
  id: string,
  name: string,
  { kind, extensions }: FileParameter,
): Promise<void> {
  const files = await Promise.all(
    (await pickFiles([...extensions, ...companionExtensions()])).map(readIncoming),
  );
  const main = files.find(
    (file) => !isCompanion(file.name) || extensions.includes(innerExtension(file.name)),
  );
  if (!main) return void supplyMissing(editor, files);
  const folder = freeFolder(editor.document, files);
  const entries = keepFiles(
    editor,
    files.map((file) => [folder + file.name, file]),
  );
  const all = files.map((file) => folder + file.name).sort(compareNames);
  const value = kind === 'files' && all.length > 1 ? all : folder + main.name;
  editor.apply((document) => setParameter(attachFiles(document, entries), id, name, value));
}
