<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Plus from '@lucide/svelte/icons/plus';
  import Workflow from '@lucide/svelte/icons/workflow';
  import { untrack } from 'svelte';
  import { findNode } from '$lib/graph/document';
  import { nameOf } from '$lib/graph/names';
  import { offerNodes } from '../commands/adding';
  import { LAY_OUT } from '../commands/moving';
  import { offerSelectionCommands } from '../commands/palettes';
  import { offerSources } from '../commands/wiring';
  import { followDrag, isTrackpadScroll, wheelFactor } from '../drag';
  import IconButton from '../IconButton.svelte';
  import type { ClientPoint } from '../state/panels.svelte';
  import { preferences } from '../state/preferences.svelte';
  import type { Workbench } from '../state/workbench';
  import { tooltip } from '../tooltip';
  import { areaAround, contains, type Area } from './area';
  import Breadcrumbs from './Breadcrumbs.svelte';
  import { cardOf, cardsOf } from './card';
  import { later } from '../frame/later.svelte';
  import { fillPictures } from './card-pictures';
  import { cursorFor, doubleClick, startGesture } from './gestures';
  import { GraphView } from './graph-view';
  import { hitTest, type Hit } from './hit';
  import Minimap from './Minimap.svelte';
  import SocketTip from './SocketTip.svelte';
  import type { Surroundings } from './wire-drag';

  const { workbench }: { workbench: Workbench } = $props();
  const { editor, panels } = $derived(workbench);

  let element = $state<HTMLCanvasElement>();
  let seen = $state.raw<Area>();
  let hover = $state.raw<{ hit?: Hit; spot: ClientPoint }>();
  let isPressed = $state(false);
  const view = $derived(element && new GraphView(element, (area) => (seen = area)));
  const cards = $derived(cardsOf(editor.document));
  const whole = $derived(areaAround(cards));
  const surroundings: Surroundings = $derived({
    editor,
    view: view!,
    openPalette: (spot, wire) => offerNodes(workbench, spot, wire),
    openSources: (spot, { node }, socket) => offerSources(workbench, node, socket, spot),
    openMenu: (spot) => offerSelectionCommands(workbench, spot),
    edit: (what) => (panels.wantsFocus = what),
  });

  $effect(() => view?.showDocument(editor.document));
  $effect(() => view?.showStates(editor.states, editor.selection));
  $effect(() => {
    const [ids, { isByHand }] = [new Set(editor.added.ids), editor.added];
    const added = untrack(() => cards).filter(({ node }) => ids.has(node.id));
    if (added.length > 0) view?.follow(added, isByHand);
  });
  $effect(() => {
    void editor.graphFramings;
    view?.clearPictures();
    view?.frame(untrack(() => cards));
  });
  $effect(() => {
    void [editor.states, seen];
    if (!preferences.thumbnails.isOn) view?.clearPictures();
    // Their code, like the later parts, must not hold up the first picture.
    else if (view && !isPressed && editor.isSettled && later.loaded)
      return fillPictures(editor, view);
  });
  $effect(() => {
    if (!view) return;
    panels.canvas = {
      pointer: () => hover?.spot,
      middle() {
        const { left, top, width, height } = element!.getBoundingClientRect();
        return { clientX: left + width / 2, clientY: top + height / 2 };
      },
      toGraph: (spot) => view.toGraph(spot),
      frame: (ids) => view.frame(cards.filter(({ node }) => ids?.includes(node.id) ?? true)),
      reveal: (id) => view.reveal([cardOf(findNode(editor.document, id)!, editor.document)]),
      focus: () => element!.focus(),
    };
    const observer = new ResizeObserver(() => view.drawNow());
    observer.observe(element!);
    const redraw = (): void => view.redraw();
    document.fonts.addEventListener('loadingdone', redraw);
    return () => {
      observer.disconnect();
      document.fonts.removeEventListener('loadingdone', redraw);
    };
  });

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    hover &&= { spot: hover.spot };
    if (preferences.trackpadPans.isOn && isTrackpadScroll(event))
      view!.pan(-event.deltaX, -event.deltaY);
    else view!.zoomAbout(view!.toGraph(event), 1 / wheelFactor(event));
  }

  function onpointermove({ clientX, clientY, pointerType }: PointerEvent): void {
    if (pointerType === 'touch') return;
    const spot = { clientX, clientY };
    hover = { spot, hit: isPressed ? hover?.hit : hitTest(view!, view!.toGraph(spot)) };
  }
</script>

<svelte:window
  onresize={() => view?.redraw()}
  onpointerup={() => (isPressed = false)}
  onpointercancel={() => (isPressed = false)}
/>

<div class="graph" data-keys="graph">
  <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role (screen readers must pass keys on to it) -->
  <canvas
    bind:this={element}
    role="application"
    aria-label="Node graph"
    aria-describedby="graph-keys"
    tabindex="0"
    style:cursor={cursorFor(hover?.hit)}
    onpointerdown={(event) => {
      if (!event.isPrimary) return;
      isPressed = true;
      followDrag(event, startGesture(surroundings, event));
    }}
    {onpointermove}
    onpointerup={() => (hover &&= { spot: hover.spot })}
    onpointerleave={() => (hover = undefined)}
    onkeydown={() => (hover &&= { spot: hover.spot })}
    ondblclick={(event) => doubleClick(surroundings, event)}
    oncontextmenu={(event) => event.preventDefault()}
    {onwheel}
  ></canvas>
  <p id="graph-keys" class="spoken">
    Arrow keys select, Space adds a node, C connects it, Enter edits it, and ? lists every key.
  </p>
  <p class="spoken" aria-live="polite">
    {editor.selectedNodes
      .slice(-3)
      .map((node) => `${nameOf(editor.document, node.id)} selected.`)
      .join(' ')}
  </p>
  <Breadcrumbs {editor} />
  <div class="toolbar tools">
    <button
      class="button"
      {@attach tooltip({ label: 'Add a node', keys: 'Space', hint: 'Or double-click the canvas' })}
      onclick={() => offerNodes(workbench)}
    >
      <Plus size={15} /> Add node
    </button>
    <IconButton
      icon={Workflow}
      label={LAY_OUT.label}
      keys="L"
      onclick={() => LAY_OUT.run(workbench)}
    />
    <IconButton icon={Maximize} label="Frame nodes" keys="F" onclick={() => view?.frame()} />
  </div>
  {#if view && seen && preferences.minimap.isOn && cards.length > 1 && !contains(seen, whole)}
    <Minimap {view} {cards} {seen} />
  {/if}
  {#if hover?.hit && (hover.hit.input ?? hover.hit.output) && !isPressed}
    <SocketTip {editor} hit={hover.hit} spot={hover.spot} />
  {/if}
</div>

<style>
  .graph {
    position: relative;
    height: 100%;
  }

  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    touch-action: none;
  }

  canvas:focus-visible {
    outline: 1px solid var(--line-strong);
  }

  .tools {
    top: 10px;
    right: 10px;
  }
</style>
