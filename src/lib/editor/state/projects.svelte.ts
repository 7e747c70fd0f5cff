/** Which project is open, and the ways to open another. None of them replaces stored work. */
import { freeName, listWords, messageOf } from '$lib/core/words';
import { emptyDocument, type GraphDocument } from '$lib/graph/document';
import { addNode, rename } from '$lib/graph/edits';
import { record } from '$lib/graph/history';
import { signsOfHeavyWork } from '$lib/graph/effort';
import { parseGraph } from '$lib/graph/file-format';
import { VIEWER_TYPE } from '$lib/engine/shown-scene';
import type { Bundle } from '$lib/storage/bundle';
import { openDatabase, type ProjectRecord } from '$lib/storage/database';
import { ProjectStore } from '$lib/storage/project-store';
import { checkCamera } from '$lib/storage/stored-camera';
import { readFiles, type Contents } from '$lib/storage/stored-files';
import { registry } from '$lib/graph/node-types';
import { listExamples } from '../examples';
import { fetchExample } from '../files/example-files';
import { placeUnplaced } from '../layout/settle';
import { Autosave, newOrigin, type Origin } from './autosave.svelte';
import type { Editor } from './editor.svelte';
import { guardOpening, markToPause, reasonToPause } from './opening-guard';

/** Each tab remembers its own project, or the example that it shows. */
const TAB_KEY = 'fieldwork.open';

function tabMemory(value?: string): string | undefined {
  try {
    if (value !== undefined) sessionStorage.setItem(TAB_KEY, value);
    return sessionStorage.getItem(TAB_KEY) ?? undefined;
  } catch {
    // Blocked storage costs only the return to the same project after a reload.
    return undefined;
  }
}

/** What one tab takes over from another, until it makes an edit of its own, is one undo step. */
const FOLLOWING = Symbol('following');

/** Lets the page show what was just set, before work that blocks it. A hidden tab draws no frames. */
const afterPaint = (): Promise<unknown> =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 100);
  });

export class Projects {
  /** What is being done to open a link, while one is. */
  linkStage = $state<string>();
  autosave = $state.raw<Autosave>();
  readonly #editor: Editor;
  #store: ProjectStore | Error = new Error('The store is not open yet.');
  /** Carries the id of each project that a tab saves. */
  readonly #tabs = new BroadcastChannel('fieldwork.saved');
  #example = $state.raw<GraphDocument>();

  constructor(editor: Editor) {
    this.#editor = editor;
    this.#tabs.onmessage = ({ data }) => void (this.isOpen(data as string) && this.follow());
  }

  /** An example becomes a project of the user's at its first edit. */
  get isUntouchedExample(): boolean {
    return this.#example === this.#editor.project;
  }

  /** Throws why, if there is none. */
  get store(): ProjectStore {
    if (this.#store instanceof Error) throw this.#store;
    return this.#store;
  }

  isOpen(id: string): boolean {
    return this.autosave?.origin.id === id;
  }

  /** Opens the link if there is one, and failing that what was open last, or the first example. */
  async start(link: string | undefined): Promise<void> {
    const { notices } = this.#editor;
    this.#store = await openDatabase().then(
      (database) => new ProjectStore(database, (id) => this.#tabs.postMessage(id)),
      (error: unknown) => new Error(`This browser’s storage cannot be used: ${messageOf(error)}`),
    );
    if (this.#store instanceof Error) notices.error(this.#store);
    if (link) await notices.attempt(() => this.openLink(link));
    if (!this.autosave) await notices.attempt(() => this.#resume());
    if (!this.autosave) await notices.attempt(() => this.openExample(listExamples()[0].file));
    if (!this.autosave) await this.openEmpty();
  }

  /** The most recently saved first. */
  async list(): Promise<ProjectRecord[]> {
    const all = this.#store instanceof Error ? [] : await this.#store.list();
    return all.filter(({ deletedAt }) => !deletedAt);
  }

  /** The stored record, with the open project's last edit in it. */
  async read(id: string): Promise<ProjectRecord> {
    await this.autosave?.flush();
    const project = await this.store.database.get('projects', id);
    if (!project) throw new Error('That project is no longer in this browser.');
    return project;
  }

  /** The files that the document names and the store has, together with those already at hand. */
  async gatherFiles(document: GraphDocument, atHand: Contents): Promise<Contents> {
    if (this.#store instanceof Error) return atHand;
    const lacking = Object.values(document.files).filter((hash) => !atHand.has(hash));
    return new Map([...atHand, ...(await readFiles(this.#store.database, lacking))]);
  }

  /** Call whenever the document may have changed. */
  save(): void {
    this.autosave?.request({ document: this.#editor.project, contents: this.#editor.contents });
  }

  /** Takes over what another tab has saved of the open project, unless this one has changes of its own. */
  async follow(): Promise<void> {
    const [editor, autosave] = [this.#editor, this.autosave];
    if (!autosave?.origin.revision) return;
    try {
      const { id, revision, graph } = await this.read(autosave.origin.id);
      const [origin, before] = [autosave.origin, editor.project];
      if (id !== origin.id || revision <= origin.revision || autosave.status !== 'saved') return;
      const document = placeUnplaced(parseGraph(graph));
      const contents = await this.gatherFiles(document, editor.contents);
      // An edit here, or a later save there, has come in between.
      if (autosave !== this.autosave || before !== editor.project) return await this.follow();
      autosave.adopt({ id, revision }, document);
      editor.contents = contents;
      editor.setHistory(record(editor.history, document, FOLLOWING));
    } catch {
      // This tab then stays as it is, and its next edit makes a project of its own.
    }
  }

  /** Call whenever the view has come to rest, or the project has been saved. Losing a view is no error. */
  async rememberView(thumbnail?: string): Promise<void> {
    const origin = this.autosave?.origin;
    if (!origin?.revision || this.#store instanceof Error) return;
    tabMemory(origin.id);
    if (this.#editor.wantsFraming) return;
    await Promise.allSettled([
      this.#store.saveCamera(origin.id, this.#editor.camera),
      thumbnail && this.#store.saveThumbnail(origin.id, thumbnail),
    ]);
  }

  /** Removes what was deleted long ago, and the files that nothing needs. */
  async tidy(): Promise<void> {
    await this.store.emptyTrash();
  }

  /** Runs a project that opened paused. */
  runPaused(): void {
    guardOpening(this.autosave!.origin.id);
    this.#editor.resume();
  }

  async openEmpty(): Promise<void> {
    await this.openAsNew({
      document: addNode(emptyDocument(), { id: 'viewer', type: VIEWER_TYPE }),
      files: new Map(),
    });
  }

  async openLink(fragment: string): Promise<void> {
    try {
      this.linkStage = 'Unpacking the link';
      const [{ readLink }] = await Promise.all([import('$lib/storage/link'), afterPaint()]);
      const bundle = await readLink(fragment);
      const signs = signsOfHeavyWork(bundle.document, registry).slice(0, 3);
      const pause =
        signs.length > 0
          ? `it came by a link and looks very heavy: ${listWords(signs)}`
          : undefined;
      this.linkStage = `Opening “${bundle.document.name}”`;
      await this.#open(bundle, newOrigin(), true, pause);
    } finally {
      this.linkStage = undefined;
    }
  }

  async openAsNew(bundle: Bundle): Promise<void> {
    await this.#open(bundle, newOrigin(), true);
  }

  async openExample(file: string): Promise<void> {
    if (!(await this.#open(await fetchExample(file), newOrigin(), false))) return;
    this.#example = this.#editor.project;
    tabMemory(file);
  }

  async openStored(id: string): Promise<void> {
    const project = await this.read(id);
    let document: GraphDocument;
    try {
      document = parseGraph(project.graph);
    } catch (error) {
      throw new Error(
        `Cannot open “${project.name}”, which stays stored as it is. ${messageOf(error)}`,
        { cause: error },
      );
    }
    const camera = checkCamera(await this.store.readCamera(id));
    await this.#open(
      { document, camera, files: new Map() },
      { id, revision: project.revision },
      false,
    );
  }

  /** In place of one that was deleted: the latest that opens, or else the first example. */
  async openAnother(): Promise<void> {
    const [latest] = await this.list();
    const openFirstExample = (): Promise<void> => this.openExample(listExamples()[0].file);
    try {
      await (latest ? this.openStored(latest.id) : openFirstExample());
    } catch (error) {
      if (!latest) throw error;
      await openFirstExample();
      this.#editor.notices.error(error);
    }
  }

  async #resume(): Promise<void> {
    const remembered = tabMemory();
    if (listExamples().some(({ file }) => file === remembered))
      return this.openExample(remembered!);
    const stored = await this.list();
    const project = stored.find(({ id }) => id === remembered) ?? stored.at(0);
    if (project) await this.openStored(project.id);
  }

  /** Through all its history, so that undo does not bring the other project's name back. */
  async #nameFork(): Promise<void> {
    const editor = this.#editor;
    const taken = (await this.list()).map(({ name }) => name);
    const { past, present, future, gesture } = editor.history;
    const name = freeName(present.name, 'copy', taken);
    const named = (document: GraphDocument): GraphDocument => rename(document, name);
    editor.setHistory({
      past: past.map(named),
      present: named(present),
      future: future.map(named),
      gesture,
    });
    this.save();
    editor.notices.info(
      `Another tab changed this project, so your version is now “${name}”, a project of its own. It is saved in the browser only.`,
    );
  }

  async #open(
    bundle: Bundle,
    origin: Origin,
    needsSaving: boolean,
    pause = reasonToPause(origin.id),
  ): Promise<boolean> {
    const document = placeUnplaced(bundle.document);
    const files = await this.gatherFiles(document, bundle.files);
    const isSafe = !this.autosave || (await this.autosave.flush());
    if (!isSafe && !confirm(`“${this.#editor.document.name}” could not be saved. Leave it anyway?`))
      return false;

    // What went wrong while the editor started is still news.
    if (this.autosave) this.#editor.notices.leaveProject();
    this.autosave = new Autosave(this.#store, origin, needsSaving ? undefined : document, {
      onFork: () => this.#nameFork(),
      makeRoom: () => this.#editor.keptResults.clear(),
    });
    if (pause) markToPause(origin.id, pause);
    else if (origin.revision > 0) guardOpening(origin.id);
    this.#editor.load({ ...bundle, document, files }, pause);
    this.save();
    return true;
  }
}
