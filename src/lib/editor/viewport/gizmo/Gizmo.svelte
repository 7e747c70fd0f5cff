<script lang="ts">
  import { add, AXES, scale, type Vector } from '$lib/core/geometry';
  import { pixelSize, project } from '$lib/scene/camera';
  import { followDrag } from '../../drag';
  import {
    handleDirection,
    REACH_PIXELS,
    startDrag,
    startFaceDrag,
    type Drag,
    type Grab,
    type Tool,
  } from './drags';
  import { followHandle, type Workspace } from './follow';
  import { boxSizeOf, canTurn, faceCenter, sizesOf, type BoxFace, type Handle } from './motions';
  import { gizmoTarget } from './target';

  const { workspace, tool }: { workspace: Workspace; tool: Tool } = $props();
  const { editor } = $derived(workspace);
  const { camera, size } = $derived(workspace.outlook);

  const RING_POINTS = 48;
  /** A handle that is nearer than this to the middle one would be pressed by mistake. */
  const CLEAR_PIXELS = 15;
  const FACES = AXES.flatMap((axis): BoxFace[] => [
    { axis, side: 1 },
    { axis, side: -1 },
  ]);

  const target = $derived(gizmoTarget(editor, editor.selection));
  const center = $derived(target?.pivot ?? camera.target);
  const middle = $derived(project(camera, size, center));
  /** The gizmo keeps its size on the screen. */
  const reach = $derived(REACH_PIXELS * pixelSize(camera, size, center));

  const pointAt = (offset: Vector): number[] =>
    project(camera, size, add(center, scale(offset, reach))).slice(0, 2);
  const isClear = ([x, y]: readonly number[]): boolean =>
    Math.hypot(x - middle[0], y - middle[1]) > CLEAR_PIXELS;

  const faces = $derived(
    target && tool !== 'rotate' && boxSizeOf(target)
      ? FACES.map((face) => ({
          face,
          place: project(camera, size, faceCenter(target, face)),
        })).filter(({ place }) => place[2] > 0 && isClear(place))
      : [],
  );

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
    const { movers } = target!;
    if (tool === 'rotate') return handle !== 'center' && canTurn(target!);
    if (handle !== 'center' && !isClear(pointAt(handleDirection(target!, tool, handle))))
      return false;
    if (tool === 'move') return true;
    return movers.length > 1 ? handle === 'center' : sizesOf(movers[0].node, handle).length > 0;
  }

  function press(start: PointerEvent, begin: (grab: Grab) => Drag): void {
    if (start.button !== 0) return;
    // The viewport keeps the focus, and with it its keys.
    start.preventDefault();
    followDrag(start, followHandle(workspace, start, begin));
  }
</script>

<svg class="overlay" role="presentation">
  {#if target && middle[2] > 0}
    {#each AXES.filter(hasHandle) as axis (axis)}
      {@const [x, y] = pointAt(handleDirection(target, tool, axis))}
      <g
        role="presentation"
        data-handle={'xyz'[axis]}
        style:color="var(--axis-{'xyz'[axis]})"
        onpointerdown={(event) => press(event, (grab) => startDrag(grab, tool, axis))}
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
    {#each faces as { face, place } (face)}
      <rect
        class="face"
        role="presentation"
        data-face="{face.side > 0 ? '+' : '-'}{'xyz'[face.axis]}"
        x={place[0] - 4}
        y={place[1] - 4}
        width="8"
        height="8"
        rx="2"
        onpointerdown={(event) => press(event, (grab) => startFaceDrag(grab, face))}
      />
    {/each}
    {#if hasHandle('center')}
      <circle
        role="presentation"
        data-handle="center"
        cx={middle[0]}
        cy={middle[1]}
        r="8"
        onpointerdown={(event) => press(event, (grab) => startDrag(grab, tool, 'center'))}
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

  .face {
    fill: var(--accent);
    stroke: transparent;
    stroke-width: 9;
    pointer-events: all;
    cursor: grab;

    &:hover {
      fill: var(--text);
    }
  }
</style>
