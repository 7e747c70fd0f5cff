<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import type { Position } from '$lib/graph/document';

  import { followDrag, wheelFactor } from '../drag';
  import { addWithWire, type LooseEnd } from '../palette/loose-end';
  import Palette from '../palette/Palette.svelte';
  import type { Editor } from '../state/editor.svelte';
  import { cardOf } from './card';
  import { cursorFor, startGesture } from './gestures';
  import { GraphView } from './graph-view';
  import { hitTest } from './hit';

  type Spot = Pick<MouseEvent, 'clientX' | 'clientY'>;

  const { editor }: { editor: Editor } = $props();

  let element = $state<HTMLCanvasElement>();
  let palette = $state.raw<{ spot: Spot; place: Position; wire?: LooseEnd }>();
  let cursor = $state('grab');
  let pointer: Spot | undefined;
  const view = $derived(element && new GraphView(element));

  $effect(() => view?.showDocument(editor.document));
  $effect(() => view?.showStates(editor.states, editor.selection));
  $effect(() => {
    void editor.graphFramings;
    view?.frame(untrack(() => editor.document.nodes.map(cardOf)));
  });
  $effect(() => {
    if (!view) return;
    const observer = new ResizeObserver(() => view.drawNow());
    observer.observe(element!);
    const redraw = (): void => view.redraw();
    document.fonts.addEventListener('loadingdone', redraw);
    return () => {
      observer.disconnect();
      document.fonts.removeEventListener('loadingdone', redraw);
    };
  });

  function middle(): Spot {
    const { left, top, width, height } = element!.getBoundingClientRect();
    return { clientX: left + width / 2, clientY: top + height / 2 };
  }

  function openPalette({ clientX, clientY }: Spot, wire?: LooseEnd): void {
    const spot = { clientX, clientY };
    palette = { spot, place: view!.toGraph(spot), wire };
  }

  function add(type: string): void {
    const { place, wire } = palette!;
    if (editor.apply((document) => addWithWire(document, type, place, wire))) {
      editor.selection = [editor.document.nodes.at(-1)!.id];
    }
  }

  function frame(): void {
    view?.frame(editor.selectedNodes.length > 0 ? editor.selectedNodes.map(cardOf) : undefined);
  }

  function onkeydown(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const hasCommand = event.ctrlKey || event.metaKey;
    if (hasCommand && key === 'a') editor.selection = editor.document.nodes.map(({ id }) => id);
    else if (!hasCommand && (key === ' ' || key === 'a')) openPalette(pointer ?? middle());
    else if (!hasCommand && key === 'f') frame();
    else if (!editor.handleSelectionKey(event)) return;
    event.preventDefault();
  }
</script>

<svelte:window onresize={() => view?.redraw()} />

<div class="graph">
  <canvas
    bind:this={element}
    aria-label="Node graph"
    tabindex="0"
    style:cursor
    {onkeydown}
    onpointerdown={(event) =>
      followDrag(event, startGesture({ editor, view: view!, openPalette }, event))}
    onpointermove={(event) => {
      pointer = event;
      if (event.buttons === 0) cursor = cursorFor(hitTest(view!, view!.toGraph(event)));
    }}
    onpointerleave={() => (pointer = undefined)}
    ondblclick={(event) => view!.cardAt(view!.toGraph(event)) ?? openPalette(event)}
    oncontextmenu={(event) => event.preventDefault()}
    onwheel={(event) => {
      event.preventDefault();
      view!.zoomAbout(view!.toGraph(event), 1 / wheelFactor(event));
    }}
  ></canvas>
  <div class="toolbar">
    <button
      class="button"
      title="Add a node (Space, or double-click)"
      onclick={() => openPalette(middle())}
    >
      <Plus size={15} /> Add node
    </button>
    <button
      class="button"
      title="Frame nodes (F)"
      aria-label="Frame nodes"
      onclick={() => view?.frame()}
    >
      <Maximize size={15} />
    </button>
  </div>
</div>

{#if palette}
  <Palette
    x={palette.spot.clientX}
    y={palette.spot.clientY}
    wire={palette.wire}
    onchoose={add}
    onclose={() => {
      palette = undefined;
      element?.focus();
    }}
  />
{/if}

<style>
  .graph {
    position: relative;
    height: 100%;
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
