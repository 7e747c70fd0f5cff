<!-- The selected node's page of the reference. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { labelFromName } from '$lib/core/words';
  import { referenceRows } from '$lib/graph/reference';
  import Dialog from '../frame/Dialog.svelte';
  import type { Workbench } from '../state/workbench';

  const { workbench, onclose }: { workbench: Workbench; onclose: () => void } = $props();

  const { editor } = untrack(() => workbench);
  const node = editor.selectedNodes.at(-1)!;
  const definition = editor.definitionOf(node)!;
  const rows = referenceRows(definition, (value) =>
    typeof value === 'string' ? value : JSON.stringify(value).replaceAll(',', ', '),
  );
  const HEADINGS = { input: 'Inputs', output: 'Outputs', parameter: 'Parameters' };
</script>

<Dialog title={definition.title} width={620} {onclose}>
  <p>
    {definition.description}
    <small>
      In files and on the command line its type is {definition.type}, and its id is {node.id}.
    </small>
  </p>
  {#each Object.entries(HEADINGS) as [role, heading] (role)}
    {@const listed = rows.filter((row) => row.role === role)}
    {#if listed.length > 0}
      <h3 class="heading">{heading}</h3>
      <dl>
        {#each listed as { name, values, initial, help } (name)}
          <dt>{labelFromName(name)}</dt>
          <dd>{help} <small>{values}{initial && `; by default ${initial}`}</small></dd>
        {/each}
      </dl>
    {/if}
  {/each}
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: 120px minmax(0, 1fr);
    gap: 8px 14px;
  }

  dt {
    font-weight: 550;
  }

  small {
    display: block;
    color: var(--text-soft);
    font-size: 12px;
    overflow-wrap: anywhere;
  }
</style>
