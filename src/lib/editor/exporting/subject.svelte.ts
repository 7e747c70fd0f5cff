/** What is exported: the viewer's scene, or the selected parts of it. */
import { plural } from '$lib/core/words';
import { outputOf } from '$lib/engine/outputs';
import { findViewer, sceneOf } from '$lib/engine/shown-scene';
import { isBusy, type NodeState } from '$lib/engine/state';
import { nameOfSource } from '$lib/graph/names';
import { registry } from '$lib/graph/node-types';
import { pickParts } from '$lib/graph/pick-parts';
import { resolveSource } from '$lib/graph/wiring';
import type { Scene } from '$lib/scene/scene';
import type { Editor } from '../state/editor.svelte';
import { selectedSolids } from './selection';

export class ExportSubject {
  choice = $state<'scene' | 'selection'>('scene');
  /** The outputs that the selection stands for. */
  readonly selected: readonly string[];
  readonly #editor: Editor;

  /** Undefined while it is worked out, or if there is no viewer. */
  readonly whole = $derived.by(() => sceneOf(this.#viewerState()));
  readonly isAwaited = $derived.by(() => isBusy(this.#viewerState()));
  readonly scene: Scene | undefined = $derived.by(() => {
    const { whole, parts } = this;
    if (!whole || !parts) return whole;
    // Not through `allStates`, which changes with each report of progress.
    const { project, engine } = this.#editor;
    const values = parts.flatMap((part) => {
      const source = resolveSource(project, registry, part)!;
      const state = engine.states.get(source.node);
      return state?.status === 'done' ? [outputOf(state, source)] : [];
    });
    return pickParts(whole, values).scene;
  });

  constructor(editor: Editor) {
    this.#editor = editor;
    const { project, selection, previewId, scope } = editor;
    // A part inside a group has no wire outside it.
    const ids = scope.prefix ? [] : previewId === undefined ? selection : [previewId];
    this.selected = selectedSolids(project, ids);
    if (previewId !== undefined && this.selected.length > 0) this.choice = 'selection';
  }

  /** Undefined for the whole scene. */
  get parts(): readonly string[] | undefined {
    return this.choice === 'selection' ? this.selected : undefined;
  }

  get options(): { value: ExportSubject['choice']; label: string; isDisabled?: boolean }[] {
    const { length } = this.selected;
    const name =
      length === 1 ? nameOfSource(this.#editor.project, this.selected[0]) : plural(length, 'part');
    return [
      { value: 'scene', label: 'Scene' },
      {
        value: 'selection',
        label: length > 0 ? `Only ${name}` : 'Selection',
        isDisabled: length === 0,
      },
    ];
  }

  choose(choice: ExportSubject['choice']): void {
    this.choice = choice;
  }

  #viewerState(): NodeState | undefined {
    return this.#editor.allStates.get(findViewer(this.#editor.project)?.id ?? '');
  }
}
