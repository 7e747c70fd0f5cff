<!-- The way back out of the groups that have been entered. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { groupOf } from '$lib/graph/document';
  import type { Editor } from '../state/editor.svelte';

  const { editor }: { editor: Editor } = $props();

  const titles = $derived([
    editor.project.name,
    ...editor.scope.entered.map((node) => groupOf(editor.project, node)!.title),
  ]);
</script>

{#if titles.length > 1}
  <nav class="toolbar" aria-label="Groups entered">
    {#each titles as title, depth (depth)}
      {#if depth > 0}<ChevronRight size={13} />{/if}
      <button
        class="button"
        class:solid={depth === titles.length - 1}
        onclick={() => editor.leaveTo(depth)}
      >
        <span class="truncate">{title}</span>
      </button>
    {/each}
  </nav>
{/if}

<style>
  nav {
    top: 10px;
    left: 10px;
    align-items: center;
    max-width: calc(100% - 180px);
    color: var(--text-faint);
  }

  button {
    min-width: 0;
  }
</style>
