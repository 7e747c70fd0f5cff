<!-- A running node's progress, and the way to stop it. -->
<script lang="ts">
  import type { Running } from '$lib/engine/state';
  import { nameInside } from '$lib/graph/names';
  import type { Editor } from './state/editor.svelte';

  /** `id` is the engine's. */
  const { editor, id, state }: { editor: Editor; id: string; state: Running } = $props();

  const title = $derived(nameInside(editor.project, id));
</script>

<div class="work">
  <span class="truncate">{title}: {state.stage}</span>
  <progress aria-label="{title} progress" value={state.fraction}></progress>
  <button class="button" onclick={() => editor.engine.cancel(id)}>Cancel</button>
</div>

<style>
  .work {
    display: flex;
    gap: 8px;
    align-items: center;
    min-width: 0;
  }

  span {
    flex: 1;
  }

  button {
    height: 22px;
    color: var(--accent);
  }
</style>
