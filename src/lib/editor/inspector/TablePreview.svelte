<script lang="ts">
  import { formatNumber, plural } from '$lib/core/words';
  import { cellText, type Column, type Table } from '$lib/table/table';

  const { table }: { table: Table } = $props();
  const [MOST_ROWS, MOST_COLUMNS] = [50, 24];

  const columns = $derived(table.columns.slice(0, MOST_COLUMNS));

  function shown(column: Column, row: number): string {
    const cell = column.cells[row];
    return typeof cell === 'number' && !Number.isNaN(cell)
      ? formatNumber(cell, 6)
      : cellText(column, row);
  }
</script>

<div class="frame">
  <table>
    <thead>
      <tr>
        {#each columns as { name } (name)}<th>{name}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each { length: Math.min(table.rowCount, MOST_ROWS) }, row (row)}
        <tr>
          {#each columns as column (column.name)}<td>{shown(column, row)}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if table.rowCount > MOST_ROWS}<p>And {plural(table.rowCount - MOST_ROWS, 'more row')}.</p>{/if}

<style>
  .frame {
    max-height: 240px;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--field);
  }

  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 11.5px;
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }

  th,
  td {
    padding: 2px 7px;
  }

  th {
    position: sticky;
    top: 0;
    background: var(--raised);
  }

  p {
    color: var(--text-faint);
    font-size: 12px;
  }
</style>
