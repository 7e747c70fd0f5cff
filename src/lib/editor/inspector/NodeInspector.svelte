<script lang="ts">
  import type { Stats } from '$lib/graph/define-node';
  import { groupOf, type GraphNode } from '$lib/graph/document';
  import { changeNode, setBypassed } from '$lib/graph/edits';
  import { cardOf } from '../canvas/card';
  import { setView } from '../exporting/keep-view';
  import type { Workbench } from '../state/workbench';
  import GroupPanel from './GroupPanel.svelte';
  import NodeHeader from './NodeHeader.svelte';
  import NodeStatus from './NodeStatus.svelte';
  import OutputPanels from './OutputPanels.svelte';
  import ParameterRow from './ParameterRow.svelte';
  import Statistics from './Statistics.svelte';
  import WireList from './WireList.svelte';

  const { workbench, node }: { workbench: Workbench; node: GraphNode } = $props();
  const { editor } = $derived(workbench);

  const definition = $derived(editor.definitionOf(node));
  const parameters = $derived(Object.entries(definition?.params ?? {}));
  const groups = $derived([...new Set(parameters.map(([, { group }]) => group))]);
  /** Its wires then come first, since nothing else about it can matter yet. */
  const isLacking = $derived(cardOf(node, editor.document).inputs.some((each) => each.isLacking));
  const state = $derived(editor.states.get(node.id));
  const outcome = $derived(state?.status === 'done' ? state.outcome : undefined);
  const numbers = $derived(
    Object.entries(outcome?.outputs ?? {}).filter(([name]) =>
      ['number', 'vector'].includes(definition!.outputs[name].type),
    ),
  );

  function takeView(): void {
    editor.apply((document) => setView(document, node.id, editor.camera));
  }
</script>

<section>
  <NodeHeader {workbench} {node} />
  {#if definition}<p class="description">{definition.description}</p>{/if}
  {#if node.hidden}
    <button
      class="button solid"
      onclick={() =>
        editor.apply((document) => changeNode(document, node.id, { hidden: undefined }))}
    >
      Hidden. Show it again
    </button>
  {/if}
  {#if node.bypassed}
    <button
      class="button solid"
      onclick={() => editor.apply((document) => setBypassed(document, [node.id], false))}
    >
      Bypassed. Turn it back on
    </button>
  {/if}
</section>
{#if isLacking}<section><WireList {workbench} {node} /></section>{/if}
{#each groups as group (group)}
  <section>
    {#if group}<h3 class="heading">{group}</h3>{/if}
    {#each parameters.filter(([, spec]) => spec.group === group) as [name, spec] (name)}
      <ParameterRow {editor} {node} {name} {spec} />
    {/each}
  </section>
{/each}
<!-- Below the parameters, so that a message coming and going never moves a field under the pointer. -->
<section><NodeStatus {editor} id={node.id} /></section>
{#if groupOf(editor.document, node)}
  <section><GroupPanel {workbench} {node} /></section>
{:else if 'camera' in (definition?.outputs ?? {})}
  <section><button class="button solid" onclick={takeView}>Use the current view</button></section>
{/if}
{#if numbers.length > 0}
  <section>
    <h3 class="heading">Result</h3>
    <Statistics stats={Object.fromEntries(numbers) as Stats} />
  </section>
{/if}
<OutputPanels {editor} {node} plots={outcome?.plots ?? []} />
{#if outcome?.stats}
  <section>
    <h3 class="heading">Statistics</h3>
    <Statistics stats={outcome.stats} units={definition?.statisticUnits} />
  </section>
{/if}

{#if !isLacking}<section><WireList {workbench} {node} /></section>{/if}

<style>
  .description {
    color: var(--text-soft);
  }
</style>
