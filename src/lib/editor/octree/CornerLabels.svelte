<script lang="ts">
  import { formatNumber } from '$lib/core/words';
  import { cornersOf } from '$lib/field/octree/cells';
  import type { Size } from '$lib/gpu/backend';
  import { project, type Camera } from '$lib/scene/camera';
  import type { Inspection } from './inspection.svelte';

  const { inspection, camera, size }: { inspection: Inspection; camera: Camera; size: Size } =
    $props();

  /** A cell and its children; deeper than that, labels cover each other. */
  const LABELLED_CELLS = 9;

  const corners = $derived.by(() => {
    const cells = [...inspection.below.cells.slice(0, LABELLED_CELLS), ...inspection.hoveredCells];
    const all = cells.flatMap((cell) => cornersOf(inspection.octree!, cell));
    return new Map(
      all.map((corner) => [corner.point.map((value) => value.toPrecision(10)).join(), corner]),
    );
  });
</script>

<div class="overlay">
  {#each corners as [key, { point, distance, confidence }] (key)}
    {@const [x, y, depth] = project(camera, size, point)}
    {#if depth > 0 && (inspection.shows.distances || inspection.shows.confidences)}
      <span style:left="{x}px" style:top="{y}px">
        {#if inspection.shows.distances}{formatNumber(distance, 3)}{/if}
        {#if inspection.shows.confidences}<i>{Math.round(100 * confidence)}%</i>{/if}
      </span>
    {/if}
  {/each}
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    overflow: hidden;
    pointer-events: none;
  }

  span {
    position: absolute;
    padding: 0 4px;
    border-radius: 4px;
    background: #14161bcc;
    font-size: 10.5px;
    white-space: nowrap;
    translate: 3px -110%;
  }

  i {
    color: var(--good);
    font-style: normal;
  }
</style>
