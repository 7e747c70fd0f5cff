<script lang="ts">
  import { UNIT_SYMBOLS, unitOf, UNITS, type Unit } from '$lib/graph/units';
  import { changeUnit, UNIT_MEANING } from '../commands/unit';
  import type { Editor } from '../state/editor.svelte';

  const { editor }: { editor: Editor } = $props();
</script>

<section>
  <h3 class="heading">Project</h3>
  <label>
    Unit
    <select
      class="input"
      aria-label="Project unit"
      value={unitOf(editor.document)}
      onchange={({ currentTarget }) => changeUnit(editor, currentTarget.value as Unit)}
    >
      {#each UNIT_SYMBOLS as unit (unit)}<option value={unit}>{UNITS[unit].name}</option>{/each}
    </select>
  </label>
  <small>{UNIT_MEANING}</small>
</section>

<style>
  label {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 8fr);
    gap: 6px;
    align-items: center;
    color: var(--text-soft);
  }

  select {
    color: var(--text);
  }

  small {
    color: var(--text-faint);
    font-size: 11.5px;
  }
</style>
