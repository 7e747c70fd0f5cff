/** Gets an opening project's first picture up soon, by compiling its shader early and no others. */
import { untrack } from 'svelte';
import { foreseeScene } from '$lib/engine/foresight';
import { findViewer } from '$lib/engine/shown-scene';
import { isBusy } from '$lib/engine/state';
import type { Editor } from '../state/editor.svelte';
import type { Display } from './display.svelte';

/** Longer while nothing has been drawn, since no other project's picture is then left standing. */
const PATIENCE_MS = { first: 5000, later: 400 };

/**
 * A scene passes through stages that each need a shader. A software GPU compiles those on the cores that
 * the nodes are using, so it waits a little for the whole scene.
 */
export function followOpening(editor: Editor, display: Display): { readonly isWaiting: boolean } {
  /** The viewer's state, while it is busy with a project that has just been opened. */
  const busyViewer = $derived.by(() => {
    const state = editor.allStates.get(findViewer(editor.engine.graph.document)?.id ?? '');
    return editor.wantsFraming && editor.history.past.length === 0 && isBusy(state)
      ? state
      : undefined;
  });
  const isPartial = $derived(busyViewer !== undefined && !busyViewer.draft);
  let hasWaited = $state(false);

  $effect(() => {
    hasWaited = false;
    if (!isPartial) return;
    const isFirst = untrack(() => display.status.frameMs === 0);
    const timer = setTimeout(() => (hasWaited = true), PATIENCE_MS[isFirst ? 'first' : 'later']);
    return () => clearTimeout(timer);
  });

  $effect(() => {
    if (!isPartial || !display.viewport) return;
    const field = untrack(() => foreseeScene(editor.allStates, editor.engine.graph)?.field);
    if (field) display.viewport.rehearse(field);
  });

  $effect(() => {
    if (display.viewport) display.viewport.expectsChange = busyViewer !== undefined;
  });

  return {
    get isWaiting() {
      return isPartial && !hasWaited && display.backend?.isSoftware === true;
    },
  };
}
