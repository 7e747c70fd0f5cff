<script lang="ts">
  import { nameOf } from '$lib/graph/names';
  import { cardsOf } from '../canvas/card';
  import { later } from '../frame/later.svelte';
  import Guide from '../help/Guide.svelte';
  import HintList from '../help/HintList.svelte';
  import { GESTURES } from '../help/hints';
  import { preferences } from '../state/preferences.svelte';
  import type { Workbench } from '../state/workbench';
  import ProjectUnit from './ProjectUnit.svelte';

  const { workbench, isNarrow }: { workbench: Workbench; isNarrow: boolean } = $props();
  const { editor, panels } = $derived(workbench);

  /** More than this is no list to scroll through on a phone; Find is the way then. */
  const MOST_LISTED = 200;

  let aside: HTMLElement;
  const node = $derived(editor.selectedNodes.at(-1));

  $effect(() => node && later.load(editor.notices));

  $effect(() => {
    if (panels.wantsFocus !== 'values' || (node && !later.loaded)) return;
    panels.wantsFocus = undefined;
    const first = (selector: string): HTMLElement | null => aside.querySelector(selector);
    (first('.control :is(input, select, textarea, button)') ?? first('button'))?.focus();
  });
</script>

<svelte:window
  onkeydown={({ key, target }) =>
    key === 'Escape' && aside.contains(target as Node) && panels.focusPane()}
/>

<div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keys must be able to scroll it) -->
  <aside bind:this={aside} aria-label="Inspector" tabindex="0">
    {#if node}
      {#if isNarrow}
        <section>
          <button class="button solid" onclick={() => (editor.selection = [])}>All nodes</button>
        </section>
      {/if}
      {#key node.id}{#if later.loaded}<later.loaded.NodeInspector {workbench} {node} />{/if}{/key}
    {:else if isNarrow}
      <section>
        <h2 class="heading">Tap a shape or a node to change it</h2>
        {#each cardsOf(editor.document)
          .filter(({ shape }) => shape !== 'frame' && shape !== 'reroute')
          .slice(0, MOST_LISTED) as { node: { id, params }, shape } (id)}
          {#if shape === 'note'}
            <p class="message">{params.text}</p>
          {:else}
            <button class="button solid listed" onclick={() => (editor.selection = [id])}>
              <span class="truncate">{nameOf(editor.document, id)}</span>
            </button>
          {/if}
        {/each}
      </section>
    {:else}
      <section>
        <h2 class="message">Click a node to edit it here, or drop a mesh on the window.</h2>
      </section>
      <ProjectUnit {editor} />
      <HintList heading="Graph" hints={GESTURES.Graph} />
      <HintList heading="Viewport" hints={GESTURES.Viewport} />
    {/if}
  </aside>
  {#if preferences.guide.isOn && !isNarrow}<Guide />{/if}
</div>

<style>
  div {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
    background: var(--panel);
  }

  aside {
    overflow-y: auto;

    :global(section) {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 6px;
      padding: 12px 14px;
      border-bottom: 1px solid var(--line);
    }

    :global(section:not(:has(*))) {
      display: none;
    }
  }

  h2.message {
    font: inherit;
  }

  p {
    white-space: pre-wrap;
  }

  .listed {
    justify-content: space-between;
  }
</style>
