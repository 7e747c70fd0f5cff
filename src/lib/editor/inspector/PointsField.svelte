<!-- A small drawing board for the points of a path. -->
<script lang="ts">
  import type { Point } from '$lib/field/outline';
  import type { ControlProps } from '$lib/graph/parameter-kinds';
  import { socketColor } from '../canvas/theme';
  import { followDrag } from '../drag';

  const { value: points, label, node, onchange }: ControlProps<readonly Point[]> = $props();

  const isClosed = $derived(node.params.closed !== false);

  let svg: SVGSVGElement;
  /** The board keeps its scale during a drag, or the point would run from the pointer. */
  let heldReach = $state<number>();
  const reach = $derived(heldReach ?? 1.2 * (Math.max(...points.flat().map(Math.abs)) || 1));

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()!.inverse());
    const step = 10 ** Math.floor(Math.log10(reach / 40));
    const snap = (value: number): number =>
      Number((Math.round(value / step) * step).toPrecision(6)) || 0;
    return [snap(x), snap(-y)];
  }

  function drag(start: PointerEvent, index: number): void {
    const gesture = Symbol('point');
    heldReach = reach;
    followDrag(start, {
      move: (event) => onchange(points.with(index, pointOf(event)), gesture),
      end: () => (heldReach = undefined),
    });
  }

  /** Into the edge that it lengthens least, or at either end of an open path. */
  function insert(point: Point): void {
    const apart = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const detours = points.map((from, index) => {
      const to = points.at(index + 1) ?? (isClosed ? points[0] : undefined);
      return apart(from, point) + (to ? apart(point, to) - apart(from, to) : 0);
    });
    const costs = [isClosed ? Infinity : apart(point, points[0]), ...detours];
    onchange(points.toSpliced(costs.indexOf(Math.min(...costs)), 0, point));
  }
</script>

<svg
  style:--outline={socketColor('outline')}
  bind:this={svg}
  role="img"
  aria-label={label}
  viewBox="{-reach} {-reach} {2 * reach} {2 * reach}"
  ondblclick={(event) => insert(pointOf(event))}
>
  <path class="axes" d="M{-reach},0H{reach}M0,{-reach}V{reach}" />
  <path
    class="shape"
    class:closed={isClosed}
    d="M{points.map(([x, y]) => `${x},${-y}`).join('L')}{isClosed ? 'Z' : ''}"
  />
  {#each points as [x, y], index (index)}
    <circle
      role="presentation"
      cx={x}
      cy={-y}
      r={reach / 24}
      onpointerdown={(event) => drag(event, index)}
      ondblclick={(event) => {
        event.stopPropagation();
        if (points.length > 1) onchange(points.toSpliced(index, 1));
      }}
    />
  {/each}
</svg>

<style>
  svg {
    width: 100%;
    border-radius: var(--radius);
    background: var(--field);
    touch-action: none;
  }

  path {
    vector-effect: non-scaling-stroke;
  }

  .axes {
    stroke: var(--line);
  }

  .shape {
    fill: none;
    stroke: var(--outline);

    &.closed {
      fill: color-mix(in srgb, var(--outline) 12%, transparent);
    }
  }

  circle {
    fill: var(--text);
    cursor: grab;

    &:hover {
      fill: var(--accent);
    }
  }
</style>
