<!-- Says why the picture is not, or not yet, what the graph describes. -->
<script lang="ts">
  import { baseName } from '$lib/core/paths';
  import { findViewer } from '$lib/engine/shown-scene';
  import { isBusy, problemOf } from '$lib/engine/state';
  import { nameInside } from '$lib/graph/names';
  import { EMPTY_SCENE, isBlank } from '$lib/scene/scene';
  import { pickMissing } from '../files/open-files';
  import { missingPaths } from '../files/project-files';
  import type { Editor } from '../state/editor.svelte';
  import Work from '../Work.svelte';
  import type { Display } from './display.svelte';

  const { editor, display, onresume }: { editor: Editor; display: Display; onresume: () => void } =
    $props();

  const viewer = $derived(findViewer(editor.project));
  const missing = $derived(missingPaths(editor).at(0));
  /** Work with a draft is on show already, and the status line has its progress. */
  const running = $derived(
    [...editor.allStates].find(([, state]) => state.status === 'running' && !state.draft),
  );
  const stopped = $derived(
    [...editor.allStates].find(([, { status }]) => status === 'cancelled' || status === 'failed'),
  );
  /** Nothing of this project has been drawn yet. */
  const isAwaited = $derived(
    isBlank(editor.scene)
      ? viewer !== undefined && isBusy(editor.allStates.get(viewer.id))
      : display.status.phase === 'compiling' && isBlank(display.thumbnail?.scene ?? EMPTY_SCENE),
  );
</script>

<div class="popup" role="status">
  {#if editor.pause}
    <span>This project is paused, because {editor.pause}. You can edit it first.</span>
    <button class="button solid" onclick={onresume}>Run it</button>
  {:else if display.status.error}
    <span class="error">{display.status.error}</span>
  {:else if missing}
    <span>This graph needs <b>{baseName(missing)}</b>. Drop it here, or</span>
    <button
      class="button solid"
      onclick={() => editor.notices.attempt(() => pickMissing(editor, missing))}
    >
      Choose the file
    </button>
  {:else if running?.[1].status === 'running' && viewer && isBusy(editor.allStates.get(viewer.id))}
    <div class="work"><Work {editor} id={running[0]} state={running[1]} /></div>
  {:else if stopped?.[1].status === 'cancelled'}
    <span>“{nameInside(editor.project, stopped[0])}” was cancelled.</span>
    <button class="button solid" onclick={() => editor.engine.retry(stopped[0])}>Run again</button>
  {:else if stopped}
    <span class="error">“{nameInside(editor.project, stopped[0])}”: {problemOf(stopped[1])}</span>
  {:else if isAwaited}
    <span>Preparing the picture…</span>
    <progress aria-label="Preparing the picture"></progress>
  {:else if isBlank(editor.scene) && editor.previewId === undefined && !editor.aim}
    <span>Take a shape from the shelf at the left, or drop a mesh here.</span>
  {/if}
</div>

<style>
  .popup {
    position: absolute;
    bottom: 14px;
    left: 50%;
    z-index: 1;
    display: flex;
    gap: 10px;
    align-items: center;
    width: max-content;
    max-width: 90%;
    min-height: 38px;
    padding: 5px 14px;
    translate: -50%;
    /* It comes and goes by itself, so it must not catch a press that was aimed at the scene. */
    pointer-events: none;

    :global(button) {
      pointer-events: auto;
    }

    /* Firefox does not always notice when :has() stops matching. */
    &:empty {
      display: none;
    }
  }

  /* Clear of the selection's bar, and of a prompt. */
  :global(.viewport:has(.dock, .prompt)) .popup {
    bottom: 54px;
  }

  button {
    flex: none;
  }

  .work {
    width: 330px;
  }

  .error {
    color: var(--error);
  }
</style>
