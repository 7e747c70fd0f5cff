/** Which project is open, and the ways to open another. None of them replaces stored work. */
import { asset } from '$app/paths';
import { messageOf } from '$lib/core/words';
import { emptyDocument, type GraphDocument } from '$lib/graph/document';
import { addNode } from '$lib/graph/edits';
import { parseGraph } from '$lib/graph/file-format';
import { VIEWER_TYPE } from '$lib/engine/shown-scene';
import { checkCamera, type Bundle } from '$lib/storage/bundle';
import { readLink } from '$lib/storage/link';
import { ProjectStore, type ProjectRecord } from '$lib/storage/project-store';
import { EXAMPLES } from '../examples';
import { placeUnplaced } from '../layout';
import { Autosave, newOrigin, type Origin } from './autosave.svelte';
import type { Editor } from './editor.svelte';
import { failedToOpen, guardOpening } from './opening-guard';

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

export class Projects {
  autosave = $state.raw<Autosave>();
  readonly #editor: Editor;
  #store: ProjectStore | Error = new Error('The store is not open yet.');
  #example = $state.raw<GraphDocument>();

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** An example becomes a project of the user's at its first edit. */
  get isUntouchedExample(): boolean {
    return this.#example === this.#editor.document;
  }

  /** Opens the link if there is one, and failing that what was open last, or the first example. */
  async start(link: string | undefined): Promise<void> {
    const { notices } = this.#editor;
    this.#store = await ProjectStore.open().catch(
      (error: unknown) => new Error(`This browser’s storage cannot be used: ${messageOf(error)}`),
    );
    if (this.#store instanceof Error) notices.error(this.#store);
    if (link) await notices.attempt(() => this.openLink(link));
    if (!this.autosave) await notices.attempt(() => this.#resume());
    if (!this.autosave) await notices.attempt(() => this.openExample(EXAMPLES[0].file));
    if (!this.autosave) await this.openEmpty();
  }

  async list(): Promise<ProjectRecord[]> {
    return this.#store instanceof Error ? [] : this.#store.list();
  }

  /** Call whenever the document may have changed. */
  save(): void {
    const { document, contents } = this.#editor;
    this.autosave?.request({ document, contents });
  }

  /** Call whenever the camera has come to rest, or the project has been saved. */
  async rememberView(): Promise<void> {
    const origin = this.autosave?.origin;
    if (!origin?.revision || this.#store instanceof Error) return;
    tabMemory(origin.id);
    if (!this.#editor.wantsFraming)
      await this.#store.saveCamera(origin.id, this.#editor.camera).catch(() => undefined);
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
    await this.openAsNew(await readLink(fragment));
  }

  async openAsNew(bundle: Bundle): Promise<void> {
    await this.#open(bundle, newOrigin(), true);
  }

  async openExample(file: string): Promise<void> {
    const response = await fetch(asset(`/examples/${file}`));
    if (!response.ok) throw new Error(`The example ${file} could not be fetched.`);
    const bundle = { document: parseGraph(await response.text()), files: new Map() };
    if (!(await this.#open(bundle, newOrigin(), false))) return;
    this.#example = this.#editor.document;
    tabMemory(file);
  }

  async openStored(id: string): Promise<void> {
    await this.autosave?.flush();
    const project = (await this.list()).find((each) => each.id === id);
    if (!project || this.#store instanceof Error)
      throw new Error('That project is no longer in this browser.');
    let document: GraphDocument;
    try {
      document = parseGraph(project.graph);
    } catch (error) {
      throw new Error(
        `Cannot open “${project.name}”, which stays stored as it is. ${messageOf(error)}`,
        { cause: error },
      );
    }
    const camera = checkCamera(await this.#store.readCamera(id));
    await this.#open(
      { document, camera, files: new Map() },
      { id, revision: project.revision },
      false,
    );
  }

  async #resume(): Promise<void> {
    const remembered = tabMemory();
    if (EXAMPLES.some(({ file }) => file === remembered)) return this.openExample(remembered!);
    const stored = await this.list();
    const project = stored.find(({ id }) => id === remembered) ?? stored.at(0);
    if (project) await this.openStored(project.id);
  }

  async #open(bundle: Bundle, origin: Origin, needsSaving: boolean): Promise<boolean> {
    const document = await placeUnplaced(bundle.document);
    const contents = new Map(bundle.files);
    for (const hash of Object.values(document.files)) {
      const bytes =
        contents.get(hash) ??
        (this.#store instanceof Error ? undefined : await this.#store.readFile(hash));
      if (bytes) contents.set(hash, bytes);
    }
    const isSafe = !this.autosave || (await this.autosave.flush());
    if (!isSafe && !confirm(`“${this.#editor.document.name}” could not be saved. Leave it anyway?`))
      return false;

    this.autosave = new Autosave(
      this.#store,
      origin,
      needsSaving ? undefined : { document, contents },
      () =>
        this.#editor.notices.info(
          'Another tab changed this project, so your version is now a project of its own.',
        ),
    );
    const isPaused = failedToOpen(origin.id);
    if (!isPaused && origin.revision > 0) guardOpening(origin.id);
    this.#editor.load({ ...bundle, document, files: contents }, isPaused);
    this.save();
    return true;
  }
}
