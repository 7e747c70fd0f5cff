<!-- What a node is doing, or why it is not, and the files that it offers. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { baseName } from '$lib/core/paths';
  import { nameInside } from '$lib/graph/names';
  import { download } from '../files/browser-files';
  import RemedyButton from '../RemedyButton.svelte';
  import type { Editor } from '../state/editor.svelte';
  import Work from '../Work.svelte';

  const { editor, id }: { editor: Editor; id: string } = $props();

  const state = $derived(editor.states.get(id));
</script>

{#if state?.status === 'running'}
  <Work {editor} id={editor.fullId(id)} {state} />
{:else if state?.status === 'failed' || state?.status === 'cancelled'}
  <p class="message" class:error={state.status === 'failed'}>
    {state.status === 'failed' ? state.message : 'Cancelled.'}
  </p>
  <button class="button solid" onclick={() => editor.engine.retry(editor.fullId(id))}>
    Run again
  </button>
{:else if state?.status === 'incomplete'}
  <p class="message">{state.message}</p>
{:else if state?.status === 'blocked'}
  <p class="message">
    It has no result, because “{nameInside(editor.project, state.cause)}” has none.
  </p>
{:else if state?.status === 'done'}
  {#each state.outcome.warnings ?? [] as warning, index (index)}
    <p class="message warning">{warning}</p>
    {@const remedy = state.findings?.find((finding) => finding.warning === warning)?.remedy}
    {#if remedy}<RemedyButton {editor} {remedy} />{/if}
  {/each}
  {#each state.outcome.files ?? [] as { name, bytes }, index (index)}
    <button class="button primary" onclick={() => download(baseName(name), bytes)}>
      <Download size={14} /> <span class="truncate">Download {baseName(name)}</span>
    </button>
  {/each}
{/if}
