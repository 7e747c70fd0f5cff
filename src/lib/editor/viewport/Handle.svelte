<!-- A point of the scene that can be dragged. -->
<script lang="ts">
  import type { Vector } from '$lib/core/geometry';
  import type { Size } from '$lib/gpu/backend';
  import { project, type Camera } from '$lib/scene/camera';
  import { followDrag } from '../drag';
  import { editorInContext } from '../state/context';

  interface Props {
    point: Vector;
    camera: Camera;
    size: Size;
    label: string;
    isActive?: boolean;
    /** With the place in the viewport where the point should be. */
    onmove: (x: number, y: number, gesture: symbol) => void;
    onpress?: (event: PointerEvent) => void;
    ondblclick?: () => void;
  }

  const { point, camera, size, label, isActive, onmove, onpress, ondblclick }: Props = $props();
  const editor = editorInContext();
  const [x, y, depth] = $derived(project(camera, size, point));

  function onpointerdown(start: PointerEvent): void {
    if (start.button !== 0) return;
    start.preventDefault();
    const [left, top, gesture] = [start.clientX - x, start.clientY - y, Symbol('handle')];
    followDrag(start, {
      move: ({ clientX, clientY }) => onmove(clientX - left, clientY - top, gesture),
      cancel: () => editor.cancel(gesture),
      end: (event, hasMoved) => hasMoved || onpress?.(event),
    });
  }
</script>

{#if depth > 0}
  <div class="overlay layer">
    <div
      class="grip"
      style:left="{x}px"
      style:top="{y}px"
      class:active={isActive}
      role="presentation"
      data-handle={label}
      {onpointerdown}
      {ondblclick}
    ></div>
  </div>
{/if}

<style>
  .overlay {
    position: absolute;
    inset: 0;
    overflow: hidden;
    pointer-events: none;
  }

  .grip {
    position: absolute;
    width: 18px;
    height: 18px;
    border: 2px solid var(--text);
    border-radius: 50%;
    box-shadow: 0 0 0 1.5px var(--canvas);
    translate: -50% -50%;
    cursor: grab;
    pointer-events: auto;
    touch-action: none;

    &:hover,
    &.active {
      border-color: var(--accent);
      background: var(--accent-soft);
    }
  }
</style>
