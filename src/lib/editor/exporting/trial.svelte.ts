/** Runs an export's nodes without adding them to the project, so that cancelling has nothing to take back. */
import { onDestroy, untrack } from 'svelte';
import type { GraphDocument } from '$lib/graph/document';
import { contentsOf } from '$lib/scene/solids';
import type { Editor } from '../state/editor.svelte';
import { chainIds, type MeshPreset } from './chain';
import { settingsIn, withExport, type ExportRequest, type ExportSettings } from './presets';
import { reportOnExport, STARTING, type ExportReport } from './report';
import type { ExportSubject } from './subject.svelte';

/** It lives as long as the component that makes it. */
export class Trial {
  readonly settings: ExportSettings;
  readonly #editor: Editor;
  readonly #subject: ExportSubject;
  readonly #preset: MeshPreset;
  #isKept = false;

  readonly #ids = $derived.by(() => chainIds(this.#editor.project, this.#preset));
  readonly #contents = $derived.by(() => this.#subject.scene && contentsOf(this.#subject.scene));
  readonly hasField = $derived(this.#contents?.hasField ?? false);
  readonly hasMeshes = $derived(this.#contents?.hasMeshes ?? false);

  readonly #request: ExportRequest | undefined = $derived.by(() => {
    const { hasField, hasMeshes, settings } = this;
    if (!hasField && !hasMeshes) return undefined;
    const contents = { hasField, hasMeshes };
    return { preset: this.#preset, settings, parts: this.#subject.parts, contents };
  });

  readonly #draft: GraphDocument | undefined = $derived.by(
    () => this.#request && withExport(this.#editor.project, this.#request),
  );
  /** The draft that the engine was last given. */
  #running = $state.raw<GraphDocument>();

  /** Undefined if there is nothing solid to export. */
  readonly report: ExportReport | undefined = $derived.by(() => {
    const { allStates, engine } = this.#editor;
    if (!this.#draft)
      return this.#subject.isAwaited ? { ...STARTING, text: 'Waiting for the scene' } : undefined;
    if (this.#draft !== this.#running) return STARTING;
    return reportOnExport(this.#draft, engine.graph, allStates, this.#ids);
  });

  constructor(editor: Editor, subject: ExportSubject, preset: MeshPreset) {
    [this.#editor, this.#subject, this.#preset] = [editor, subject, preset];
    this.settings = $state(settingsIn(editor.project, preset));

    $effect(() => {
      const draft = this.#draft;
      untrack(() => {
        editor.engine.update(draft ?? editor.project);
        if (draft) editor.engine.request(this.#ids.solids);
        this.#running = draft;
      });
    });

    onDestroy(() => {
      if (!this.#isKept) editor.engine.withdraw(chainIds(editor.project, preset).solids);
      editor.engine.update(editor.project);
    });
  }

  /** Puts the nodes into the project, as one undo step. Their results stay until the scene next changes. */
  keep(): void {
    const request = this.#request!;
    this.#editor.leaveTo(0);
    this.#isKept = this.#editor.apply((document) => withExport(document, request));
  }
}
