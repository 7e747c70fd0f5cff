<!-- All that builds a scene by pointing: the shelf, the gizmo, the selection's bar and box, and the menu. -->
<script lang="ts">
  import { on } from 'svelte/events';
  import type { Picked } from '$lib/render/viewport';
  import { pixelSize, rayThrough } from '$lib/scene/camera';
  import type { Guides } from '$lib/scene/guides';
  import { isBlank } from '$lib/scene/scene';
  import type { DragHandlers } from '../../drag';
  import { features } from '../../feature';
  import { locate } from '../../parts/part';
  import type { ClientPoint } from '../../state/panels.svelte';
  import type { Workbench } from '../../state/workbench';
  import { startDrag } from '../gizmo/drags';
  import { followHandle, type Workspace } from '../gizmo/follow';
  import Gizmo from '../gizmo/Gizmo.svelte';
  import type { ToolProps } from '../tool';
  import type { Tools } from '../tools.svelte';
  import { Aiming, type Pointing } from './aiming.svelte';
  import BuildMenu from './BuildMenu.svelte';
  import { canCastInto } from './cast';
  import SelectionBar from './SelectionBar.svelte';
  import { cuts, idsWithin, shapesAt, type Marquee } from './shapes-under';
  import { SHELF } from './shelf';
  import type { Shelf } from './shelf-item';
  import ShelfBar from './ShelfBar.svelte';
  import { floorSketch } from './sketches';
  import { spotInPicture, spotOnRay, type Outlook } from './spots';

  interface Props extends ToolProps {
    workbench: Workbench;
    canvas: HTMLCanvasElement;
    tools: Tools;
  }

  const { workbench, canvas, tools, size, pick }: Props = $props();
  const { editor, panels } = $derived(workbench);

  let shelves = $state.raw<readonly Shelf[]>([SHELF]);
  let selectsBox = $state(false);
  let menu = $state.raw<ClientPoint>();
  let marquee = $state.raw<Marquee>();
  let said = $state.raw<{ text: string | undefined; point: ClientPoint }>();

  const shelf = $derived({
    items: shelves.flatMap(({ items = [] }) => items),
    actions: shelves.flatMap(({ actions = [] }) => actions),
  });
  const outlook: Outlook = $derived({
    scene: editor.scene,
    camera: editor.camera,
    section: editor.section,
    size,
  });

  function placeOf({ clientX, clientY }: ClientPoint): [number, number] {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  const workspace: Workspace = {
    get editor() {
      return editor;
    },
    get outlook() {
      return outlook;
    },
    get snapsToGrid() {
      return tools.snaps;
    },
    rayOf: (point) => rayThrough(editor.camera, size, ...placeOf(point)),
    say: (text, point) => (said = point && { text, point }),
  };

  async function spotAt(pointing: Pointing) {
    const isFree = Boolean(pointing.ctrlKey || pointing.metaKey);
    return canCastInto(editor.scene)
      ? spotOnRay(outlook, workspace.rayOf(pointing), isFree)
      : spotInPicture(outlook, ...placeOf(pointing), isFree, pick);
  }

  const aiming = $derived(new Aiming(editor, spotAt));
  const hover = $derived(editor.aim && aiming.hover);
  const isOnNothing = $derived(aiming.item?.section === 'Level' && isBlank(editor.scene));
  const floor = $derived(
    isOnNothing ? floorSketch(editor.camera.target, editor.camera.distance) : undefined,
  );
  const sketch = $derived(hover && editor.aim?.guides?.(hover.spot));
  const caption = $derived(
    hover ? { text: editor.aim?.caption?.(hover.spot), point: hover.pointing } : said,
  );

  $effect(() => {
    const loading = features.flatMap((feature) => feature.shelf?.() ?? []);
    void editor.notices.attempt(
      async () => (shelves = [SHELF, ...(await Promise.all(loading)).map((each) => each.default)]),
    );
  });

  /** Selects the shape at a point, unless that is selected already. Returns whether there is one. */
  function selectUnder(point: ClientPoint): boolean {
    if (!canCastInto(editor.scene)) return editor.selection.length > 0;
    const spot = spotOnRay(outlook, workspace.rayOf(point), true);
    const [found] = spot.on === 'field' ? shapesAt(editor, spot.point, 8 * spot.pixel) : [];
    const selected = locate(editor.document, editor.selection).map(({ part }) => part);
    if (found && ![found.part, ...found.ancestors].some((part) => selected.includes(part)))
      editor.selection = [found.part.core.id];
    return found !== undefined;
  }

  $effect(() => {
    let pressed: PointerEvent | undefined;
    function openMenu(event: PointerEvent): void {
      const isClick =
        pressed?.button === 2 &&
        !event.defaultPrevented &&
        Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < 4;
      pressed = undefined;
      if (!isClick) return;
      if (editor.aim) return aiming.stop();
      selectUnder(event);
      menu = { clientX: event.clientX, clientY: event.clientY };
    }
    const stops = [
      on(canvas, 'pointermove', (event) => editor.aim && aiming.look(event)),
      on(canvas, 'pointerleave', () => (aiming.hover = undefined)),
      on(canvas, 'pointerdown', (event) => (pressed = event)),
      on(canvas, 'pointerup', openMenu),
    ];
    return () => stops.forEach((stop) => stop());
  });

  $effect(() => {
    canvas.style.cursor = editor.aim || selectsBox ? 'crosshair' : '';
  });

  function followMarquee(start: PointerEvent): DragHandlers {
    const [before, [x, y]] = [editor.selection, placeOf(start)];
    function finish(): void {
      marquee = undefined;
      selectsBox = false;
    }
    return {
      move(event) {
        const [toX, toY] = placeOf(event);
        marquee = {
          left: Math.min(x, toX),
          top: Math.min(y, toY),
          right: Math.max(x, toX),
          bottom: Math.max(y, toY),
        };
      },
      end(event) {
        const within =
          marquee && idsWithin(editor, outlook, marquee, editor.outputsOfType('blocker'));
        if (within) editor.selection = [...new Set([...(event.shiftKey ? before : []), ...within])];
        finish();
      },
      cancel: finish,
    };
  }

  export function press(start: PointerEvent, looking: DragHandlers): DragHandlers | undefined {
    if (start.button !== 0) return undefined;
    if (editor.aim) return aiming.press(start, looking);
    if (selectsBox || start.ctrlKey || start.metaKey) return followMarquee(start);
    if (start.altKey && selectUnder(start))
      return followHandle(workspace, start, (grab) => startDrag(grab, 'move', 'center'));
    return undefined;
  }

  export const guides = (): Guides[] => [floor, sketch].filter((each) => each !== undefined);

  /** What cuts has no surface of its own in the picture, so it is found by the face that it has left. */
  export function nodesBehind({ what, point }: Picked): string[] {
    if (!Array.isArray(what) || !canCastInto(editor.scene)) return [];
    return shapesAt(editor, point, pixelSize(editor.camera, size, point))
      .filter(cuts)
      .map(({ part }) => part.core.id);
  }

  export function key(event: KeyboardEvent): boolean {
    const { left, top } = canvas.getBoundingClientRect();
    if (event.key === 'Enter' && editor.aim)
      aiming.click(hover?.pointing ?? { clientX: left + size[0] / 2, clientY: top + size[1] / 2 });
    else if (event.key.toLowerCase() === 'b' && !event.altKey) selectsBox = !selectsBox;
    else return false;
    return true;
  }

  /** Wherever the pointer is, and before anything else that Esc does. */
  function onkeydowncapture(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !(editor.aim ?? selectsBox) || panels.picking || panels.dialog)
      return;
    event.stopPropagation();
    aiming.stop();
    selectsBox = false;
  }
</script>

<svelte:window {onkeydowncapture} />

{#if editor.aim}
  <p class="toolbar prompt" role="status">
    {#if aiming.item}<b>{aiming.item.label}</b>{/if}
    {editor.aim.prompt}
    <span>Esc stops</span>
  </p>
{:else}
  {#if !selectsBox}<Gizmo {workspace} tool={tools.gizmo} />{/if}
  <SelectionBar {editor} actions={shelf.actions} />
{/if}
<ShelfBar items={shelf.items} {aiming} {canvas} bind:selectsBox />
{#if menu}
  {@const at = menu}
  <BuildMenu
    {workbench}
    {shelf}
    {at}
    onput={(item) => {
      aiming.take(item);
      aiming.click(at);
    }}
    onclose={() => (menu = undefined)}
  />
{/if}
{#if marquee}
  <div
    class="overlay marquee"
    style:inset="{marquee.top}px {size[0] - marquee.right}px {size[1] - marquee.bottom}px {marquee.left}px"
  ></div>
{/if}
{#if caption?.text}
  {@const [x, y] = placeOf(caption.point)}
  <div
    class="overlay caption"
    style:left="{Math.min(x + 14, size[0] - 130)}px"
    style:top="{y - 30}px"
  >
    {caption.text}
  </div>
{/if}

<style>
  .prompt {
    bottom: 10px;
    left: 50%;
    gap: 8px;
    width: max-content;
    max-width: calc(100% - 20px);
    padding: 7px 12px;
    translate: -50%;
    pointer-events: none;

    b {
      color: var(--accent);
      font-weight: 600;
    }

    span {
      color: var(--text-faint);
      white-space: nowrap;
    }
  }

  .marquee,
  .caption {
    position: absolute;
    pointer-events: none;
  }

  .marquee {
    border: 1px dashed var(--accent);
    background: var(--accent-soft);
  }

  .caption {
    padding: 2px 7px;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--canvas) 85%, transparent);
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
