<script lang="ts">
  import type { Editor } from '../state/editor.svelte';
  import NodeInspector from './NodeInspector.svelte';

  const { editor }: { editor: Editor } = $props();

  const node = $derived(editor.selectedNodes.at(-1));

  const HINTS = {
    Start: [
      ['Drop a file', 'Import a mesh'],
      ['Click a node', 'Edit its values here'],
    ],
    Graph: [
      ['Double-click', 'Add a node'],
      ['Drag a socket', 'Draw a wire'],
      ['Drag a number', 'Change it'],
      ['Shift + drag', 'Select several'],
      ['P', 'Preview a node alone'],
    ],
    Viewport: [
      ['Click a shape', 'Select and move it'],
      ['Drag', 'Orbit'],
      ['Right-drag', 'Pan'],
      ['Wheel', 'Zoom'],
      ['F', 'Frame'],
      ['W A S D', 'Fly'],
    ],
  };
</script>

<aside aria-label="Inspector">
  {#if node}
    {#key node.id}<NodeInspector {editor} {node} />{/key}
  {:else}
    {#each Object.entries(HINTS) as [heading, hints] (heading)}
      <section>
        <h2 class="heading">{heading}</h2>
        {#each hints as [action, effect] (action)}
          <p><span>{effect}</span> <kbd>{action}</kbd></p>
        {/each}
      </section>
    {/each}
  {/if}
</aside>

<style>
  aside {
    height: 100%;
    overflow-y: auto;
    background: var(--panel);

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

  p {
    display: flex;
    align-items: center;
    justify-content: space-between;
    color: var(--text-soft);
  }

  kbd {
    padding: 1px 7px;
    border-radius: 4px;
    background: var(--raised);
    color: var(--text);
    font: inherit;
    font-size: 11.5px;
    white-space: nowrap;
  }
</style>
