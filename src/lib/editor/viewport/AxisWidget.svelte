<!-- Shows which way the axes run. A click on one looks along it, and a drag turns the view. -->
<script lang="ts">
  import { dot } from '$lib/core/geometry';
  import { AXIS_VIEW_NAMES, AXIS_VIEWS, axisViewOf, type AxisView } from '$lib/scene/axis-views';
  import { cameraFrame, type Camera } from '$lib/scene/camera';
  import { formatKeys } from '../commands/keys';
  import { OPPOSITE_VIEWS, VIEWING } from '../commands/viewing';
  import { followDrag } from '../drag';
  import { tooltip, type Tip } from '../tooltip';
  import type { Navigation } from './navigation.svelte';

  const { camera, navigation }: { camera: Camera; navigation: Navigation } = $props();

  /** From the middle to the end of an axis, in pixels. */
  const REACH = 29;

  const current = $derived(axisViewOf(camera));
  const ends = $derived.by(() => {
    const { right, up, forward } = cameraFrame(camera);
    return AXIS_VIEW_NAMES.map((view) => {
      const { side } = AXIS_VIEWS[view];
      const axis = side.findIndex((part) => part !== 0);
      return {
        view,
        letter: 'XYZ'[axis],
        color: `var(--axis-${'xyz'[axis]})`,
        isPositive: side[axis] > 0,
        x: REACH * dot(side, right),
        y: -REACH * dot(side, up),
        order: Math.round(10 - 9 * dot(side, forward)),
      };
    });
  });

  function tipFor(label: string): Tip {
    const { keys } = [...VIEWING, ...OPPOSITE_VIEWS].find((each) => each.label === label)!;
    return { label, keys: keys![0], hint: keys![1] && `Or ${formatKeys(keys![1])}` };
  }

  /** The end that faces the eye hides the opposite one, and so stands for it. */
  const look = (view: AxisView): void =>
    navigation.lookFrom(
      view === current && camera.isOrthographic ? AXIS_VIEWS[view].opposite : view,
    );

  function onpointerdown(start: PointerEvent): void {
    if (start.button !== 0) return;
    const view = (start.target as HTMLElement).dataset.view as AxisView | undefined;
    followDrag(start, {
      move: (_, rightward, downward) => navigation.turn(2 * rightward, 2 * downward),
      end: (_, hasMoved) => !hasMoved && view && look(view),
    });
  }
</script>

<div class="overlay widget" role="group" aria-label="Views">
  <div class="ball" role="presentation" {onpointerdown}>
    <svg viewBox="-42 -42 84 84" aria-hidden="true">
      {#each ends.filter(({ isPositive }) => isPositive) as { view, x, y, color } (view)}
        <line x2={x} y2={y} stroke={color} />
      {/each}
    </svg>
    {#each ends as { view, letter, color, isPositive, x, y, order } (view)}
      <!-- The pointer's clicks go to the ball, which has captured it. Those with no count are the keys'. -->
      <button
        class:positive={isPositive}
        aria-label="{view} view"
        {@attach tooltip(tipFor(`${view} view`))}
        data-view={view}
        data-letter={isPositive ? letter : `−${letter}`}
        style:--color={color}
        style:translate="{x}px {y}px"
        style:z-index={order}
        onclick={({ detail }) => detail === 0 && look(view)}
      ></button>
    {/each}
  </div>
  <button
    class="button projection"
    {@attach tooltip(tipFor('Orthographic or perspective'))}
    onclick={() => navigation.toggleOrthographic()}
  >
    {current ? `${current} · ` : ''}{camera.isOrthographic ? 'Orthographic' : 'Perspective'}
  </button>
</div>

<style>
  .widget {
    display: grid;
    justify-items: end;
    isolation: isolate;

    > * {
      pointer-events: auto;
    }
  }

  .ball {
    display: grid;
    place-items: center;
    width: 84px;
    height: 84px;
    border-radius: 50%;
    cursor: grab;
    touch-action: none;

    &:hover {
      background: color-mix(in srgb, var(--text) 10%, transparent);
    }

    > * {
      grid-area: 1 / 1;
    }

    button {
      width: 20px;
      height: 20px;
      padding: 0;
      border: 1.5px solid var(--color);
      border-radius: 50%;
      background: color-mix(in srgb, var(--color) 22%, var(--panel));
      color: transparent;
      font-size: 10px;
      font-weight: 700;
      line-height: 1;
      white-space: nowrap;
      cursor: pointer;

      &::after {
        content: attr(data-letter);
      }

      &:hover,
      &:focus-visible {
        border-color: var(--text);
        color: var(--text);
        outline-offset: 1px;
      }

      &.positive {
        background: var(--color);
        color: var(--canvas);
      }
    }
  }

  line {
    stroke-width: 2;
  }

  .projection {
    min-width: 84px;
    height: 24px;
    padding: 0 7px;
    background: color-mix(in srgb, var(--panel) 85%, transparent);
    font-size: 11px;
  }
</style>
