<!-- At the viewport's bottom right. It folds away, and starts so where there is little room. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { View } from '$lib/render/view';
  import { editorInContext } from '../state/context';
  import type { ViewportTool } from '../viewport/tool';
  import { legendsInView } from './in-view';
  import LegendView from './LegendView.svelte';

  const {
    view,
    tools = [],
    width,
  }: { view: View; tools?: readonly ViewportTool[]; width: number } = $props();

  const NARROW = 520;

  const editor = editorInContext();
  const guides = $derived([
    ...editor.inspection.guides,
    ...tools.flatMap((tool) => tool.guides?.() ?? []),
  ]);
  const legends = $derived(legendsInView(view, guides));
  let open = $state(untrack(() => width >= NARROW));
</script>

{#if legends.length > 0}
  <details
    class="overlay legends"
    class:lifted={editor.aim ?? editor.selection.length > 0}
    bind:open
  >
    <summary class="heading">Legend</summary>
    {#each legends as legend (legend.title)}
      <div><LegendView {legend} /></div>
    {/each}
  </details>
{/if}

<style>
  details {
    --bottom: 10px;

    position: absolute;
    right: 10px;
    bottom: var(--bottom);
    max-width: min(230px, 70%);
    /* It stops short of the axes. */
    max-height: max(90px, 100% - var(--bottom) - 168px);
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) + 3px);
    background: var(--panel);

    /* Above the prompt, or the selection's bar. */
    &.lifted {
      --bottom: 56px;
    }
  }

  /* Clear of the selection's bar, and of a prompt. */
  :global(.viewport:has(.dock, .prompt)) details {
    bottom: 52px;
  }

  summary {
    padding: 4px 9px;
    cursor: pointer;

    @media (pointer: coarse) {
      padding-block: 9px;
    }
  }

  div {
    padding: 0 9px 7px;
  }
</style>
