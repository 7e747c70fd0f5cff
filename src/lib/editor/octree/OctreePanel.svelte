<script lang="ts">
  import { labelFromName, plural } from '$lib/core/words';
  import { rootCell } from '$lib/field/octree/cells';
  import type { Editor } from '../state/editor.svelte';
  import CellRow from './CellRow.svelte';
  import { SCOPES } from './inspection.svelte';

  const { editor, id }: { editor: Editor; id: string } = $props();

  const SWITCHES = [
    ['outlines', 'Cell outlines'],
    ['distances', 'Corner distances'],
    ['confidences', 'Corner confidences'],
    ['mesh', 'Compare with the mesh'],
  ] as const;
  const { inspection } = $derived(editor);
  const { octree, below } = $derived(inspection);
</script>

<h3 class="heading">Cells</h3>
{#if !octree}
  <button class="button solid" onclick={() => editor.preview(id)}>Inspect cells</button>
{:else}
  <div class="tree"><CellRow {inspection} {octree} cell={rootCell(octree)} /></div>
  <div class="choices">
    <select class="input" aria-label="Cells to show" bind:value={inspection.scope}>
      {#each Object.keys(SCOPES) as scope (scope)}<option value={scope}>
          {labelFromName(scope)}
        </option>{/each}
    </select>
    <select class="input" aria-label="Colour by" bind:value={inspection.coloring}>
      <option value="sign">By sign</option>
      <option value="confidence">By confidence</option>
    </select>
  </div>
  {#if !below.isComplete}
    <p>
      Showing {plural(below.cells.length, 'cell')}, the top levels only. Select a smaller cell to
      see all of it.
    </p>
  {/if}
  {#each SWITCHES as [name, label] (name)}
    <label><input type="checkbox" bind:checked={inspection.shows[name]} /> {label}</label>
  {/each}
{/if}

<style>
  .tree {
    max-height: 240px;
    padding: 3px;
    overflow-y: auto;
    border-radius: var(--radius);
    background: var(--field);
  }

  .choices {
    display: flex;
    gap: 6px;
  }

  p,
  label {
    color: var(--text-soft);
    font-size: 12px;
  }

  input {
    vertical-align: -2px;
  }
</style>
