<!-- A small viewport on a device of its own. With `onturn`, a drag and the arrow keys turn it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import type { View } from '$lib/render/view';
  import { followDrag } from '../drag';
  import { Display } from '../viewport/display.svelte';

  interface Props {
    /** Given the picture's width over its height. Without a view, the last picture stays. */
    viewFor: (aspect: number) => Omit<View, 'size'> | undefined;
    /** In degrees. */
    onturn?: (yaw: number, pitch: number) => void;
  }

  const { viewFor, onturn }: Props = $props();

  const DEGREES_PER_PIXEL = 0.5;
  const KEY_TURNS: Partial<Record<string, [number, number]>> = {
    ArrowLeft: [15, 0],
    ArrowRight: [-15, 0],
    ArrowUp: [0, -15],
    ArrowDown: [0, 15],
  };

  const display = new Display();
  let width = $state(0);
  let height = $state(0);

  $effect(() => {
    const view = width * height > 0 && viewFor(width / height);
    const ratio = Math.min(devicePixelRatio.current ?? 1, display.backend?.isSoftware ? 1 : 2);
    if (view)
      display.viewport?.show({
        ...view,
        size: [Math.ceil(width * ratio), Math.ceil(height * ratio)],
      });
  });

  function onpointerdown(start: PointerEvent): void {
    followDrag(start, {
      move: (_, rightward, downward) =>
        onturn?.(-DEGREES_PER_PIXEL * rightward, DEGREES_PER_PIXEL * downward),
    });
  }

  function onkeydown(event: KeyboardEvent): void {
    const turn = KEY_TURNS[event.key];
    if (!turn) return;
    event.preventDefault();
    onturn?.(...turn);
  }
</script>

<div bind:clientWidth={width} bind:clientHeight={height}>
  {#key display.restarts}
    <canvas
      aria-label={onturn ? 'Preview. Drag it, or press the arrow keys, to turn it' : 'Preview'}
      tabindex={onturn ? 0 : -1}
      data-preview={display.status.phase}
      class:turns={onturn}
      class:blank={display.status.frameMs === 0}
      {@attach (element) => untrack(() => display.attach(element))}
      {onpointerdown}
      {onkeydown}
    ></canvas>
  {/key}
  {#if display.status.error}<p class="message error">{display.status.error}</p>{/if}
</div>

<style>
  div,
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: inherit;
  }

  .turns {
    cursor: grab;
    touch-action: pan-y;
  }

  /* Until it is drawn on, a canvas is black. */
  .blank {
    opacity: 0;
  }
</style>
