<!-- One of a node's pictures, which a click enlarges. -->
<script lang="ts">
  import { LEGENDS } from '$lib/core/legend';
  import { sizeInWords, type Picture } from '$lib/core/picture';
  import Dialog from '$lib/editor/frame/Dialog.svelte';
  import LegendView from '$lib/editor/legends/LegendView.svelte';

  const { pictures }: { pictures: readonly Picture[] } = $props();

  let wanted = $state(0);
  let isEnlarged = $state(false);
  const picture = $derived(pictures[Math.min(wanted, pictures.length - 1)]);

  function paint(canvas: HTMLCanvasElement): void {
    const { width, height, pixels } = picture;
    Object.assign(canvas, { width, height });
    canvas
      .getContext('2d')!
      .putImageData(new ImageData(new Uint8ClampedArray(pixels), width), 0, 0);
  }
</script>

{#snippet legends()}
  {#each LEGENDS.of(picture) ?? [] as legend (legend.title)}<LegendView {legend} />{/each}
{/snippet}

{#snippet chooser()}
  {#if pictures.length > 1}
    <input type="range" aria-label="Image" max={pictures.length - 1} bind:value={wanted} />
  {/if}
{/snippet}

<h3 class="heading truncate">{picture.name}, {sizeInWords(picture)}</h3>
<button aria-label="Enlarge {picture.name}" onclick={() => (isEnlarged = true)}>
  <canvas {@attach paint}></canvas>
</button>
{@render legends()}
{@render chooser()}
{#if isEnlarged}
  <Dialog title={picture.name} width={1000} onclose={() => (isEnlarged = false)}>
    <canvas class="large" {@attach paint}></canvas>
    {@render legends()}
    {@render chooser()}
  </Dialog>
{/if}

<style>
  button {
    padding: 0;
    border: 0;
    background: none;
    cursor: zoom-in;
  }

  canvas {
    display: block;
    width: 100%;
    max-height: 260px;
    object-fit: contain;
  }

  .large {
    max-height: 70dvh;
  }

  input {
    accent-color: var(--accent);
  }
</style>
