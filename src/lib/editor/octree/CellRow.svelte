<!-- One cell of the tree. Its children exist only once it is opened. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { formatNumber } from '$lib/core/words';
  import { childrenOf, cornersOf, type Cell } from '$lib/field/octree/cells';
  import { entryIsLeaf, type Octree } from '$lib/field/octree/octree';
  import CellRow from './CellRow.svelte';
  import type { Inspection } from './inspection.svelte';

  const {
    inspection = $bindable(),
    octree,
    cell,
  }: { inspection: Inspection; octree: Octree; cell: Cell } = $props();

  let isOpen = $state(false);
  const isLeaf = $derived(entryIsLeaf(cell.entry));
  const name = $derived(cell.path ? `${isLeaf ? 'Leaf' : 'Cell'} ${cell.path}` : 'Root');
  const distances = $derived(cornersOf(octree, cell).map(({ distance }) => distance));

  function select({ shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const widens = shiftKey || ctrlKey || metaKey;
    if (widens) inspection.scope = shiftKey ? 'children' : 'descendants';
    inspection.selected = inspection.selected === cell.path && !widens ? undefined : cell.path;
  }
</script>

<div class="row" style:padding-left="{7 * cell.path.length}px">
  <button
    class="toggle"
    aria-label="Open {name}"
    aria-expanded={isOpen}
    disabled={isLeaf}
    onclick={() => (isOpen = !isOpen)}
  >
    <ChevronRight size={12} />
  </button>
  <button
    class="button"
    title="From {cell.origin
      .map((value) => formatNumber(value))
      .join(', ')}, with a side of {formatNumber(cell.size)}"
    aria-pressed={inspection.selected === cell.path}
    onclick={select}
    onpointerenter={() => (inspection.hovered = cell.path)}
    onpointerleave={() => (inspection.hovered = undefined)}
  >
    <span class="truncate">{name}</span>
    <small>
      {formatNumber(Math.min(...distances), 2)} to {formatNumber(Math.max(...distances), 2)}
    </small>
  </button>
</div>
{#if isOpen}
  {#each childrenOf(octree, cell) as child (child.path)}<CellRow
      {inspection}
      {octree}
      cell={child}
    />{/each}
{/if}

<style>
  .row {
    display: flex;
    font-size: 12px;
  }

  .toggle {
    padding: 2px 2px 0;
    border: 0;
    background: none;
    cursor: pointer;

    &[aria-expanded='true'] {
      rotate: 90deg;
    }

    &:disabled {
      visibility: hidden;
    }
  }

  .button {
    flex: 1;
    justify-content: space-between;
    min-width: 0;
    height: 22px;
    padding: 0 5px;
  }
</style>
