import { groupOf, type GraphDocument, type GraphNode } from '$lib/graph/document';
import { extractFragment } from '$lib/graph/fragments';
import { readLibrary, removeFromLibrary, saveToLibrary } from '$lib/storage/library';
import { readFiles, type Contents } from '$lib/storage/stored-files';
import type { Editor } from './editor.svelte';
import type { Projects } from './projects.svelte';

/** The groups that the user keeps for every project. Each change can be undone from its notice. */
export class Library {
  entries = $state.raw<readonly GraphDocument[]>([]);
  readonly #editor: Editor;
  readonly #projects: Projects;

  constructor(editor: Editor, projects: Projects) {
    this.#editor = editor;
    this.#projects = projects;
  }

  /** Without a store the library is just empty; that failure has been told of elsewhere. */
  async refresh(): Promise<void> {
    const read = async (): Promise<GraphDocument[]> => readLibrary(this.#projects.store.database);
    this.entries = await read().catch(() => []);
  }

  async keep(node: GraphNode): Promise<void> {
    const { document, contents, notices } = this.#editor;
    const { title } = groupOf(document, node)!;
    await this.refresh();
    const restore = await this.#restorer(title);
    await this.#save({ ...extractFragment(document, [node.id]), name: title }, contents);
    const text = restore ? 'now replaces its namesake in your library' : 'is in your library';
    notices.info(`“${title}” ${text}.`, restore && { label: 'Undo', run: restore });
  }

  async remove(title: string): Promise<void> {
    const restore = await this.#restorer(title);
    await removeFromLibrary(this.#projects.store.database, title);
    await this.refresh();
    this.#editor.notices.info(
      `Removed “${title}” from your library.`,
      restore && { label: 'Undo', run: restore },
    );
  }

  async #save(entry: GraphDocument, contents: Contents): Promise<void> {
    await saveToLibrary(this.#projects.store.database, entry, contents);
    await this.refresh();
  }

  async #restorer(title: string): Promise<(() => Promise<void>) | undefined> {
    const entry = this.entries.find(({ name }) => name === title);
    if (!entry) return undefined;
    const contents = await readFiles(this.#projects.store.database, Object.values(entry.files));
    return () => this.#save(entry, contents);
  }
}
