<!-- A node's wires as a list, so that it can be wired without dragging. -->
<script lang="ts">
  import { labelFromName } from '$lib/core/words';
  import type { GraphNode } from '$lib/graph/document';
  import { nameOfSource } from '$lib/graph/names';
  import { describeTypes } from '$lib/graph/value-types';
  import { cardOf } from '../canvas/card';
  import { offerSources } from '../commands/wiring';
  import type { Workbench } from '../state/workbench';

  const { workbench, node }: { workbench: Workbench; node: GraphNode } = $props();

  /** Of a longer list only the start and the spare socket show. */
  const MOST_SHOWN = 12;

  const sockets = $derived(
    cardOf(node, workbench.editor.document).inputs.filter(({ label, reference, index }) =>
      reference === undefined ? label !== undefined : index < MOST_SHOWN,
    ),
  );
</script>

{#if sockets.length > 0}<h3 class="heading">Wires</h3>{/if}
{#each sockets as socket (`${socket.input} ${socket.index}`)}
  {@const label = socket.label ?? labelFromName(socket.input)}
  {@const source = socket.reference && nameOfSource(workbench.editor.document, socket.reference)}
  <div>
    <span class="truncate">{label}</span>
    <button
      class="input truncate"
      class:lacking={socket.isLacking}
      class:spare={socket.reference === undefined}
      aria-label="Wire into {label || labelFromName(socket.input)}: {source ?? 'none'}"
      onclick={() => offerSources(workbench, node, socket)}
    >
      {source ?? (socket.isLacking ? `Choose ${describeTypes(socket.types.slice(0, 2))}…` : 'Add…')}
    </button>
  </div>
{/each}

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 8fr);
    gap: 6px;
    align-items: center;
  }

  span,
  .spare {
    color: var(--text-soft);
  }

  .lacking {
    background: var(--accent-soft);
    color: var(--accent);
  }

  button {
    cursor: pointer;
  }
</style>
