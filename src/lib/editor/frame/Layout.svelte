<!-- Viewport, graph, outliner and inspector side by side, or on a phone the others in turn beneath the first. -->
<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import type { Snippet } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import type { Panels } from '../state/panels.svelte';

  interface Props {
    panels: Panels;
    viewport: Snippet;
    graph: Snippet;
    outliner: Snippet;
    inspector: Snippet<[isNarrow: boolean]>;
  }

  const { panels, viewport, graph, outliner, inspector }: Props = $props();

  const narrow = new MediaQuery('max-width: 640px');
  // Every pane has its share from the start, or the scene would be framed in a sliver.
  const INSPECTOR_SHARE = Math.min(Math.round(31000 / innerWidth), 38);
  const VIEWPORT_SHARE = narrow.current ? 48 : 56;
  const OUTLINER_SHARE = 28;
  const TABS = { values: 'Values', outliner: 'Outliner', graph: 'Graph' } as const;
</script>

<main>
  <PaneGroup direction="horizontal" autoSaveId="fieldwork.columns">
    <Pane defaultSize={narrow.current ? 100 : 100 - INSPECTOR_SHARE} minSize={30} order={0}>
      <PaneGroup direction="vertical" autoSaveId="fieldwork.rows">
        <Pane defaultSize={VIEWPORT_SHARE} minSize={12}>{@render viewport()}</Pane>
        <PaneResizer aria-label="Resize the viewport and the graph" />
        <Pane defaultSize={100 - VIEWPORT_SHARE} minSize={12}>
          <div class="lower">
            {#if narrow.current}
              <nav aria-label="Lower pane">
                {#each Object.entries(TABS) as [pane, label] (pane)}
                  <button
                    class="button"
                    aria-pressed={panels.lowerPane === pane}
                    onclick={() => panels.show(pane as keyof typeof TABS)}
                  >
                    {label}
                  </button>
                {/each}
              </nav>
            {/if}
            <div class="page" hidden={narrow.current && panels.lowerPane !== 'graph'}>
              {@render graph()}
            </div>
            {#if narrow.current && panels.lowerPane === 'values'}
              <div class="page">{@render inspector(true)}</div>
            {:else if narrow.current && panels.lowerPane === 'outliner'}
              <div class="page side">{@render outliner()}</div>
            {/if}
          </div>
        </Pane>
      </PaneGroup>
    </Pane>
    {#if !narrow.current}
      <PaneResizer aria-label="Resize the inspector" />
      <Pane defaultSize={INSPECTOR_SHARE} minSize={10} order={1}>
        <PaneGroup direction="vertical" autoSaveId="fieldwork.side">
          <Pane defaultSize={OUTLINER_SHARE} minSize={5}>
            <div class="side">{@render outliner()}</div>
          </Pane>
          <PaneResizer aria-label="Resize the outliner" />
          <Pane defaultSize={100 - OUTLINER_SHARE} minSize={20}>{@render inspector(false)}</Pane>
        </PaneGroup>
      </Pane>
    {/if}
  </PaneGroup>
</main>

<style>
  main :global([data-pane-resizer]) {
    position: relative;
    z-index: 2;
    flex: 0 0 1px;
    background: var(--line);

    &::after {
      content: '';
      position: absolute;
      inset: -3px;
    }

    &:hover {
      background: var(--accent);
    }
  }

  /* A resizer's grip reaches past its edge, and a browser would scroll to show that. */
  main :global([data-pane-group]) {
    overflow: clip !important;
  }

  .lower {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .side {
    height: 100%;
    background: var(--panel);
  }

  .page {
    flex: 1;
    min-height: 0;
  }

  nav {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 4px;
    padding: 5px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
</style>
