<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import type { Vector } from '$lib/core/geometry';
  import type { Field } from '$lib/field/field';
  import { familyOf, type Stats } from '$lib/graph/define-node';
  import type { GraphNode } from '$lib/graph/document';
  import { setParameter } from '$lib/graph/edits';
  import { cameraFrame } from '$lib/scene/camera';
  import type { Table } from '$lib/table/table';
  import { registry } from '$nodes/registry';
  import IconButton from '../IconButton.svelte';
  import OctreePanel from '../octree/OctreePanel.svelte';
  import type { Editor } from '../state/editor.svelte';
  import { canPreview } from '../state/shown';
  import NodeStatus from './NodeStatus.svelte';
  import ParameterRow from './ParameterRow.svelte';
  import PlotView from './PlotView.svelte';
  import Statistics from './Statistics.svelte';
  import TablePreview from './TablePreview.svelte';

  const { editor, node }: { editor: Editor; node: GraphNode } = $props();

  const definition = $derived(registry.get(node.type));
  const parameters = $derived(Object.entries(definition?.params ?? {}));
  const groups = $derived([...new Set(parameters.map(([, { group }]) => group))]);
  const state = $derived(editor.states.get(node.id));
  const outcome = $derived(state?.status === 'done' ? state.outcome : undefined);
  const numbers = $derived(
    Object.entries(outcome?.outputs ?? {}).filter(([name]) =>
      ['number', 'vector'].includes(definition!.outputs[name].type),
    ),
  );

  function takeView(): void {
    const { camera } = editor;
    const tidy = (point: Vector): number[] => point.map((value) => Number(value.toPrecision(6)));
    const values = {
      position: tidy(cameraFrame(camera).eye),
      target: tidy(camera.target),
      fieldOfView: camera.fieldOfView,
    };
    editor.apply((document) =>
      Object.entries(values).reduce(
        (edited, [name, value]) => setParameter(edited, node.id, name, value),
        document,
      ),
    );
  }
</script>

<section>
  <header>
    <i style:background="var(--family-{definition ? familyOf(node.type) : ''}, var(--text-faint))"
    ></i>
    <h2 class="truncate">{definition?.title ?? node.type}</h2>
    <span class="truncate" title="Its id in graph files">{node.id}</span>
    {#if canPreview(node.type)}
      {@const isAlone = editor.previewId === node.id}
      <IconButton
        icon={Eye}
        label="Preview alone"
        hint="P"
        pressed={isAlone}
        onclick={() => editor.preview(isAlone ? undefined : node.id)}
      />
    {/if}
  </header>
  {#if definition}<p class="description">{definition.description}</p>{/if}
</section>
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
{#if 'camera' in (definition?.outputs ?? {})}
  <section><button class="button solid" onclick={takeView}>Use the current view</button></section>
{/if}
{#if (outcome?.outputs.field as Field | undefined)?.octree}
  <section><OctreePanel {editor} id={node.id} /></section>
{/if}
{#if numbers.length > 0}
  <section>
    <h3 class="heading">Result</h3>
    <Statistics stats={Object.fromEntries(numbers) as Stats} />
  </section>
{/if}
{#each outcome?.plots ?? [] as plot (plot.title)}
  <section><PlotView {plot} /></section>
{/each}
{#if outcome?.outputs.table}
  <section>
    <h3 class="heading">Table</h3>
    <TablePreview table={outcome.outputs.table as Table} />
  </section>
{/if}
{#if outcome?.stats}
  <section>
    <h3 class="heading">Statistics</h3>
    <Statistics stats={outcome.stats} />
  </section>
{/if}

<style>
  header {
    display: flex;
    gap: 8px;
    align-items: center;

    i {
      flex: none;
      width: 9px;
      height: 9px;
      border-radius: 3px;
    }

    span {
      margin-left: auto;
      color: var(--text-faint);
      font-size: 11.5px;
    }
  }

  h2 {
    font-size: 14.5px;
    font-weight: 600;
  }

  .description {
    color: var(--text-soft);
  }
</style>
