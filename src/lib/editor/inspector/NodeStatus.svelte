<!-- What a node is doing, or why it is not, and the files that it offers. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { baseName } from '$lib/core/paths';
  import { nameInside } from '$lib/graph/names';
  import { download } from '../files/browser-files';
  import { downloadFiles, downloadName } from '../files/download-files';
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
{:else if state?.status === 'resting'}
  <p class="message">
    It rests, so that it slows no edit. File › Export and the command line run it too.
  </p>
  <button class="button solid" onclick={() => editor.engine.request(state.cause)}>
    Run it now
  </button>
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
  {@const files = state.outcome.files ?? []}
  {#if files.length > 0}
    <button
      class="button primary"
      onclick={() => editor.notices.attempt(() => downloadFiles(files))}
    >
      <Download size={14} /> <span class="truncate">Download {downloadName(files)}</span>
    </button>
  {/if}
  {#each files.length > 1 ? files : [] as { name, bytes }, index (index)}
    <button class="button solid" onclick={() => download(baseName(name), bytes)}>
      <span class="truncate">Only {baseName(name)}</span>
    </button>
  {/each}
{/if}
