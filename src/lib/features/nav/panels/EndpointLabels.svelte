<script lang="ts">
  import { clamp } from '$lib/core/geometry';
  import type { Area } from '$lib/editor/canvas/area';
  import RemedyButton from '$lib/editor/RemedyButton.svelte';
  import { editorInContext } from '$lib/editor/state/context';
  import { placeLabels } from '$lib/editor/viewport/label-layout';
  import type { Size } from '$lib/gpu/backend';
  import { project } from '$lib/scene/camera';
  import type { EndpointHandle } from './endpoints';

  const { endpoints, size }: { endpoints: readonly EndpointHandle[]; size: Size } = $props();

  const editor = editorInContext();
  const widths = $state<Record<string, number>>({});
  const heights = $state<Record<string, number>>({});
  /** Any click or key may have brought up a toolbar or a legend. */
  let presses = $state(0);
  let controls = $state.raw<Area[]>([]);

  const labels = $derived(
    endpoints
      .toSorted((a, b) => b.captions.length - a.captions.length || +b.isSelected - +a.isSelected)
      .map((endpoint) => {
        const [x, y, depth] = project(editor.camera, size, endpoint.point);
        const [width = 0, height = 0] = [widths[endpoint.key], heights[endpoint.key]];
        const other = endpoints.find((each) => each.node === endpoint.node && each !== endpoint);
        const [toX, toY] = project(editor.camera, size, (other ?? endpoint).point);
        const avoids = [toX - x, toY - y] as const;
        return { ...endpoint, avoids, x: depth > 0 ? x : NaN, y, width, height };
      }),
  );
  const areas = $derived(placeLabels(labels, size, controls));

  /** The toolbars and legends come and go, so they are measured after each change. */
  function findControls(layer: HTMLElement): () => void {
    void [labels, editor.aim, presses];
    const request = requestAnimationFrame(() => {
      const corner = layer.getBoundingClientRect();
      const found =
        layer.closest('.viewport')?.querySelectorAll('.toolbar, .widget, .legends') ?? [];
      controls = [...found].map((element) => {
        const { left, top, width, height } = element.getBoundingClientRect();
        return { left: left - corner.left, top: top - corner.top, width, height };
      });
    });
    return () => cancelAnimationFrame(request);
  }
</script>

<svelte:window onclick={() => presses++} onkeyup={() => presses++} />

<div class="overlay layer" {@attach findControls}>
  <svg aria-hidden="true">
    {#each labels as { key, x, y, color }, index (key)}
      {@const area = areas[index]}
      {#if area}
        {@const path = `M${x} ${y}L${clamp(x, area.left + 3, area.left + area.width - 3)} ${clamp(y, area.top + 3, area.top + area.height - 3)}`}
        <path d={path} class="casing" />
        <path d={path} style:stroke={color} />
      {/if}
    {/each}
  </svg>
  {#each labels as { key, label, color, captions }, index (key)}
    {@const area = areas[index]}
    <div
      class="label"
      data-label={label}
      style:translate="{area?.left ?? 0}px {area?.top ?? 0}px"
      style:visibility={area ? undefined : 'hidden'}
      style:border-color={color}
      bind:offsetWidth={widths[key]}
      bind:offsetHeight={heights[key]}
    >
      {#each captions as caption (caption.node)}
        <div class="caption"><i style:background={caption.color}></i>{caption.text}</div>
        {#if caption.detail}<div class="detail">{caption.detail}</div>{/if}
        {#each caption.findings as { brief, warning, remedy } (warning)}
          <div class="warning">{brief}</div>
          {#if remedy}<RemedyButton {editor} {remedy} />{/if}
        {/each}
      {:else}
        {label}
      {/each}
    </div>
  {/each}
</div>

<style>
  .layer,
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    overflow: hidden;
    pointer-events: none;
  }

  path {
    stroke: var(--text);
    stroke-width: 1.5;

    &.casing {
      stroke: var(--canvas);
      stroke-width: 3.5;
    }
  }

  .label {
    position: absolute;
    top: 0;
    left: 0;
    width: max-content;
    max-width: 260px;
    padding: 2px 7px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--canvas);
    font-size: 11.5px;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;

    :global(button) {
      margin: 3px 0 4px;
      pointer-events: auto;
    }
  }

  .caption {
    font-weight: 600;
  }

  i {
    display: inline-block;
    width: 8px;
    height: 8px;
    margin-right: 5px;
    border-radius: 50%;
  }

  .detail {
    color: var(--text-soft);
  }

  .warning {
    color: var(--warning);
  }
</style>
