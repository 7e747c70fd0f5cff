<script lang="ts">
  import { mapPoint } from '$lib/core/affine';
  import { add, AXES, scale, type Vector } from '$lib/core/geometry';
  import type { Size } from '$lib/gpu/backend';
  import { setParameter } from '$lib/graph/edits';
  import { contourStep } from '$lib/render/stage';
  import { cameraFrame, project, rayThrough, type Ray } from '$lib/scene/camera';
  import { sceneExtent } from '$lib/scene/scene';
  import { followDrag } from '../../drag';
  import type { Editor } from '../../state/editor.svelte';
  import { handleDirection, sizesOf, SNAP, startDrag, type Handle, type Tool } from './drags';
  import { editableValue, gizmoTarget } from './target';

  const { editor, tool, snaps, size }: { editor: Editor; tool: Tool; snaps: boolean; size: Size } =
    $props();
  const REACH_PIXELS = 76;
  const RING_POINTS = 48;

  let svg: SVGSVGElement;
  const selected = $derived(
    editor.selectedNodes.length === 1 ? editor.selectedNodes[0] : undefined,
  );
  const target = $derived(selected && gizmoTarget(editor.scope, selected, editor.scene.field));
  const center = $derived(
    target ? mapPoint(target.toWorld, target.position) : editor.camera.target,
  );
  const middle = $derived(project(editor.camera, size, center));
  /** The gizmo keeps its size on the screen. */
  const reach = $derived(
    (REACH_PIXELS * 2 * middle[2] * cameraFrame(editor.camera).spread) / size[1],
  );

  const pointAt = (offset: Vector): number[] =>
    project(editor.camera, size, add(center, scale(offset, reach))).slice(0, 2);

  function pathOf(axis: number): string {
    const along = (each: number): Vector => handleDirection(target!, tool, each % 3);
    if (tool !== 'rotate') return `M${pointAt(scale(along(axis), 0.2))}L${pointAt(along(axis))}`;
    const angles = Array.from(
      { length: RING_POINTS },
      (_, step) => (2 * Math.PI * step) / RING_POINTS,
    );
    return `M${angles.map((angle) => pointAt(add(scale(along(axis + 1), Math.cos(angle)), scale(along(axis + 2), Math.sin(angle))))).join('L')}Z`;
  }

  function hasHandle(handle: Handle): boolean {
    if (tool === 'scale') return sizesOf(target!.node, handle).length > 0;
    return (
      tool === 'move' ||
      (handle !== 'center' && editableValue(target!.node, 'rotation') !== undefined)
    );
  }

  function rayOf({ clientX, clientY }: PointerEvent): Ray {
    const { left, top } = svg.getBoundingClientRect();
    return rayThrough(editor.camera, size, clientX - left, clientY - top);
  }

  function grab(start: PointerEvent, handle: Handle): void {
    if (start.button !== 0) return;
    // The viewport keeps the focus, and with it its keys.
    start.preventDefault();
    const { node, prepare } = target!;
    const drag = startDrag(target!, tool, handle, rayOf(start), reach);
    const step = tool === 'move' ? contourStep(sceneExtent(editor.scene)) : SNAP[tool];
    const [before, gesture] = [prepare(editor.document), Symbol('gizmo')];
    followDrag(start, {
      move(event) {
        const values = Object.entries(
          drag(rayOf(event), snaps !== (event.ctrlKey || event.metaKey) ? step : 0),
        );
        editor.apply(
          () =>
            values.reduce(
              (document, [name, value]) => setParameter(document, node.id, name, value),
              before,
            ),
          gesture,
        );
      },
    });
  }
</script>

<svg class="overlay" role="presentation" bind:this={svg}>
  {#if target && middle[2] > 0}
    {#each AXES.filter(hasHandle) as axis (axis)}
      {@const [x, y] = pointAt(handleDirection(target, tool, axis))}
      <g
        role="presentation"
        data-handle={'xyz'[axis]}
        style:color="var(--axis-{'xyz'[axis]})"
        onpointerdown={(event) => grab(event, axis)}
      >
        <path class="grip" d={pathOf(axis)} />
        <path class="line" d={pathOf(axis)} />
        {#if tool !== 'rotate'}
          <path
            class="tip"
            d={tool === 'move' ? 'M-4,-6L10,0L-4,6Z' : 'M-5,-5H5V5H-5Z'}
            transform="translate({x} {y}) rotate({(Math.atan2(y - middle[1], x - middle[0]) * 180) /
              Math.PI})"
          />
        {/if}
      </g>
    {/each}
    {#if hasHandle('center')}
      <circle
        role="presentation"
        data-handle="center"
        cx={middle[0]}
        cy={middle[1]}
        r="8"
        onpointerdown={(event) => grab(event, 'center')}
      />
    {/if}
  {/if}
</svg>

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    pointer-events: none;
    touch-action: none;
  }

  g:hover,
  circle:hover {
    filter: brightness(1.35);
    cursor: grab;
  }

  path {
    fill: none;
  }

  .grip {
    stroke-width: 14;
    pointer-events: stroke;
  }

  .line {
    stroke: currentColor;
    stroke-width: 2.5;
  }

  .tip {
    fill: currentColor;
    stroke: #0007;
    pointer-events: all;
  }

  circle {
    fill: #fff3;
    stroke: var(--text);
    stroke-width: 1.5;
    pointer-events: all;
  }
</style>
