<script lang="ts">
  import { untrack } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { growBox, longestSide } from '$lib/core/geometry';
  import { panelCount, undivided } from '$lib/render/panels';
  import type { View } from '$lib/render/view';
  import type { Picked } from '$lib/render/viewport';
  import { frameBox, rayThrough } from '$lib/scene/camera';
  import { frameScene, isBlank, isOnlyPictures } from '$lib/scene/scene';
  import { isTyping } from '../commands/keys';
  import { followDrag, scrollsUnder } from '../drag';
  import { later } from '../frame/later.svelte';
  import type { ViewportControls } from '../state/panels.svelte';
  import { preferences } from '../state/preferences.svelte';
  import type { Workbench } from '../state/workbench';
  import { blockerGuides } from './blocker-guides';
  import type { Display } from './display.svelte';
  import FeatureTools from './FeatureTools.svelte';
  import { Navigation } from './navigation.svelte';
  import { followOpening } from './opening.svelte';
  import type { ViewportTool } from './tool';
  import { Tools } from './tools.svelte';
  import ViewportMessage from './ViewportMessage.svelte';
  import ViewportTools from './ViewportTools.svelte';

  const { workbench, display }: { workbench: Workbench; display: Display } = $props();
  const { editor, projects, panels } = $derived(workbench);

  /** The room that is left round a framed selection, as a share of its size. */
  const SELECTION_MARGIN = 0.15;

  const GIZMO_KEYS: Partial<Record<string, Tools['gizmo']>> = {
    Digit1: 'move',
    Digit2: 'rotate',
    Digit3: 'scale',
    KeyG: 'move',
    KeyR: 'rotate',
    KeyS: 'scale',
  };

  const navigation = $derived(new Navigation(editor));
  let featureTools = $state<ReturnType<typeof FeatureTools>>();
  let building = $state<ViewportTool>();
  let tools = $state.raw(new Tools());
  let canvas = $state<HTMLCanvasElement>();
  let width = $state(0);
  let height = $state(0);

  const { inspection } = $derived(editor);
  const activeTools: readonly ViewportTool[] = $derived([
    ...(building ? [building] : []),
    ...(featureTools?.active() ?? []),
  ]);

  const showsPictures = $derived(isOnlyPictures(editor.scene));

  const view: View = $derived.by(() => {
    // A software GPU has enough to do with one pixel for each of the page's.
    const ratio = Math.min(devicePixelRatio.current ?? 1, display.backend?.isSoftware ? 1 : 2);
    const size = [Math.ceil(width * ratio), Math.ceil(height * ratio)] as const;
    return {
      scene: editor.scene,
      look: tools.look,
      isDraft: preferences.draft.isOn,
      ...inspection.comparison,
      camera: editor.camera,
      section: editor.section,
      size,
    };
  });

  const panelsShown = $derived(panelCount(view.look));
  const aspect = (): number => width / panelsShown / height;

  function frame(): void {
    editor.camera = frameScene(editor.camera, editor.scene, aspect());
  }

  const controls: ViewportControls = {
    key(event) {
      if (navigation.key(event)) return true;
      if (event.ctrlKey || event.metaKey) return false;
      if (activeTools.some((tool) => tool.key?.(event))) return true;
      const gizmo = event.altKey ? undefined : GIZMO_KEYS[event.code];
      const lands = event.key === 'Escape' && navigation.isFlying;
      if (gizmo) tools.gizmo = gizmo;
      if (lands) navigation.toggleFlying();
      return gizmo !== undefined || lands;
    },
    shown: () => ({ view, backend: display.backend?.name }),
    frameScene: frame,
    async frameSelection() {
      const box = (await import('./selection-box')).selectionBox(editor);
      if (!box || showsPictures) return frame();
      const room = growBox(box, SELECTION_MARGIN * longestSide(box));
      editor.camera = frameBox(editor.camera, box.min[1] === box.max[1] ? box : room, aspect());
    },
    lookFrom: (side) => navigation.lookFrom(side),
    toggleOrthographic: () => navigation.toggleOrthographic(),
    toggleFlying() {
      navigation.toggleFlying();
      canvas?.focus();
    },
    async toggleSection() {
      later.load(editor.notices);
      const { levelSection } = await import('./sections');
      editor.section = editor.section ? undefined : levelSection(editor.scene);
    },
  };

  $effect(() => void (panels.viewport = controls));

  // Things are placed by pointing at one picture, and a comparison has three.
  $effect(() => {
    if (editor.aim && tools.mode === 'beside') tools.mode = 'shaded';
  });

  // After pictures, the view is as it was.
  $effect(() => {
    if (!showsPictures) return;
    return untrack(() => {
      const { camera, graphFramings } = editor;
      frame();
      return () => {
        if (graphFramings === editor.graphFramings) editor.camera = camera;
      };
    });
  });

  // Until the work is done, each scene on the way to it is framed.
  $effect(() => {
    if (!editor.wantsFraming || isBlank(editor.scene) || width * height === 0) return;
    const wanted = showsPictures || editor.history.past.length > 0 ? undefined : editor.graphCamera;
    if (wanted) editor.camera = wanted;
    else untrack(frame);
    if (editor.isSettled) editor.wantsFraming = false;
  });

  const opening = untrack(() => followOpening(editor, display));

  $effect(() => {
    if (width * height > 0 && !opening.isWaiting) display.viewport?.show(view);
  });

  $effect(() => {
    const isSelected = (id: string): boolean => editor.selection.includes(id);
    const isShown = (id: string): boolean => (editor.previewId ?? id) === id;
    const planes = editor.outputsOfType('blocker').filter(({ id }) => isShown(id));
    const meshes = editor.outputsOfType('mesh').filter(({ id }) => isSelected(id));
    display.viewport?.decorate({
      selected: inspection.octree
        ? []
        : [...editor.selection.map((id) => editor.fullId(id)), ...meshes.map(({ value }) => value)],
      guides: [
        ...planes.map(({ id, value }) => blockerGuides(value, isSelected(id))),
        ...inspection.guides,
        ...activeTools.flatMap((tool) => tool.guides?.() ?? []),
      ],
    });
  });

  const pick = async (x: number, y: number): Promise<Picked | undefined> =>
    display.viewport?.pick(x / width, y / height);

  async function onclick(x: number, y: number, extendsSelection: boolean): Promise<void> {
    const picked = await pick(x, y);
    if (!picked) return;
    const click = {
      x,
      y,
      picked,
      extendsSelection,
      ray: rayThrough(editor.camera, [width, height], x, y),
    };
    for (const tool of activeTools) if (await tool.click?.(click)) return;
    (await import('./picking')).selectAt(editor, click, activeTools);
  }

  /** Only there does a comparison agree with the camera, so only there do tools work. */
  const isInMiddlePanel = ({ offsetX }: PointerEvent): boolean =>
    panelsShown === 1 || Math.abs(offsetX / width - 0.5) <= 0.5 / panelsShown;

  function onpointerdown(start: PointerEvent): void {
    if (!start.isPrimary) return;
    const looking = navigation.drag(start, height);
    for (const tool of isInMiddlePanel(start) ? activeTools : []) {
      const handlers = tool.press?.(start, looking);
      if (handlers) return followDrag(start, handlers);
    }
    followDrag(start, {
      ...looking,
      end(_, hasMoved) {
        if (hasMoved || start.button !== 0) return;
        const { left, top } = canvas!.getBoundingClientRect();
        const x = undivided(width, panelsShown, start.clientX - left);
        void editor.notices.attempt(() => onclick(x, start.clientY - top, start.shiftKey));
      },
    });
  }

  /** Tells tools that a release is no click of theirs. */
  function disownRelease(event: PointerEvent): void {
    if (event.target === canvas && (navigation.hasFlown || !isInMiddlePanel(event)))
      event.preventDefault();
  }

  /** Handles take the main button only, so the others move the view from there too. */
  function panFromHandle(start: PointerEvent): void {
    if (start.button !== 0 && (start.target as Element).closest('[data-handle]'))
      followDrag(start, navigation.drag(start, height));
  }

  function onwheel(event: WheelEvent): void {
    if (scrollsUnder(event)) return;
    event.preventDefault();
    navigation.wheel(event);
  }
</script>

<svelte:window
  onkeyup={(event) => navigation.key(event)}
  onpointerup={(event) => navigation.button(event)}
  onpointercancel={(event) => navigation.button(event)}
  onblur={() => navigation.stop()}
/>

<div
  class="viewport"
  class:comparing={panelsShown > 1}
  role="presentation"
  data-keys="viewport"
  bind:clientWidth={width}
  bind:clientHeight={height}
  onpointerdowncapture={(event) => navigation.button(event)}
  onpointerupcapture={disownRelease}
  onpointerdown={panFromHandle}
  oncontextmenu={(event) => isTyping(event.target) || event.preventDefault()}
  {onwheel}
>
  {#key display.restarts}
    <canvas
      bind:this={canvas}
      aria-label="Viewport"
      tabindex="0"
      data-phase={display.status.phase}
      data-camera={JSON.stringify(editor.camera)}
      class:blank={display.status.frameMs === 0}
      {@attach (element) => untrack(() => display.attach(element))}
      {onpointerdown}
    ></canvas>
  {/key}
  {#if inspection.octree}
    {#if later.loaded}<later.loaded.CornerLabels
        {inspection}
        camera={editor.camera}
        size={[width, height]}
      />{/if}
  {:else if width * height > 0}
    <FeatureTools bind:this={featureTools} {editor} size={[width, height]} {pick} />
    {#if later.loaded && canvas}
      <later.loaded.Building
        bind:this={building}
        {workbench}
        {canvas}
        {tools}
        size={[width, height]}
        {pick}
      />
    {/if}
  {/if}
  <ViewportTools
    {editor}
    bind:tools
    {navigation}
    {controls}
    onexport={() => panels.openExport('picture')}
  />
  {#if later.loaded && width > 0}
    <later.loaded.Legends {view} {width} tools={featureTools?.active()} />
  {/if}
  <ViewportMessage {editor} {display} onresume={() => projects.runPaused()} />
</div>

<style>
  .viewport {
    position: relative;
    height: 100%;
    background: var(--panel);
    container-type: inline-size;
  }

  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    outline: none;
    touch-action: none;
  }

  /* Handles and labels are placed for the middle panel, and would point at nothing in the others. */
  .comparing :global(:is(svg.overlay, .overlay.layer)) {
    clip-path: inset(0 33.3%);
  }

  /* Until it is drawn on, a canvas is black. */
  .blank {
    opacity: 0;
  }
</style>
