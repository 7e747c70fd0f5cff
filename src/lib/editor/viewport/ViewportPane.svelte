<script lang="ts">
  import Focus from '@lucide/svelte/icons/focus';
  import Plane from '@lucide/svelte/icons/plane';
  import { untrack } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { formatNumber } from '$lib/core/words';
  import { isBusy } from '$lib/engine/state';
  import { frameBox } from '$lib/scene/camera';
  import { isBlank, sceneExtent } from '$lib/scene/scene';
  import { followDrag } from '../drag';
  import type { Editor } from '../state/editor.svelte';
  import type { Display } from './display.svelte';
  import { Navigation } from './navigation.svelte';
  import ViewportMessage from './ViewportMessage.svelte';

  const { editor, display }: { editor: Editor; display: Display } = $props();

  const navigation = $derived(new Navigation(editor));
  let width = $state(0);
  let height = $state(0);

  function frame(): void {
    editor.camera = frameBox(editor.camera, sceneExtent(editor.scene), width / height);
  }

  const isSettled = $derived(![...editor.states.values()].some(isBusy));

  // Until the work is done, each scene on the way to it is framed.
  $effect(() => {
    if (!editor.wantsFraming || isBlank(editor.scene) || width * height === 0) return;
    untrack(frame);
    if (isSettled) editor.wantsFraming = false;
  });

  $effect(() => {
    if (width * height === 0) return;
    // A software GPU has enough to do with one pixel for each of the page's.
    const ratio = Math.min(devicePixelRatio.current ?? 1, display.backend?.isSoftware ? 1 : 2);
    const size = [Math.ceil(width * ratio), Math.ceil(height * ratio)] as const;
    display.viewport?.show({ scene: editor.scene, camera: editor.camera, size });
  });

  function onkeydown(event: KeyboardEvent): void {
    if (navigation.key(event)) return event.preventDefault();
    if (event.ctrlKey || event.metaKey) return;
    if (event.key.toLowerCase() === 'f') frame();
    if (event.key === 'Escape') navigation.isFlying = false;
  }
</script>

<div class="viewport" bind:clientWidth={width} bind:clientHeight={height}>
  {#key display.restarts}
    <canvas
      aria-label="Viewport"
      tabindex="0"
      data-phase={display.status.phase}
      {@attach (canvas) => untrack(() => display.attach(canvas))}
      onpointerdown={(event) => followDrag(event, navigation.drag(event, height))}
      oncontextmenu={(event) => event.preventDefault()}
      onwheel={(event) => {
        event.preventDefault();
        navigation.wheel(event);
      }}
      {onkeydown}
      onkeyup={(event) => navigation.key(event)}
      onblur={() => navigation.stop()}
    ></canvas>
  {/key}
  <div class="toolbar">
    <button
      class="button"
      title="Fly: W A S D to move, Q E down and up, Shift to slow, wheel for speed"
      aria-label="Fly camera"
      aria-pressed={navigation.isFlying}
      onclick={(event) => {
        navigation.isFlying = !navigation.isFlying;
        event.currentTarget.closest('.viewport')?.querySelector('canvas')?.focus();
      }}
    >
      <Plane size={15} />
      {#if navigation.isFlying}{formatNumber(navigation.speed, 2)}×{/if}
    </button>
    <button class="button" title="Frame the scene (F)" aria-label="Frame the scene" onclick={frame}>
      <Focus size={15} />
    </button>
  </div>
  <ViewportMessage {editor} {display} />
</div>

<style>
  .viewport {
    position: relative;
    height: 100%;
    background: var(--panel);
  }

  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    outline: none;
    touch-action: none;
  }

  .toolbar {
    top: 10px;
    right: 10px;
  }
</style>
