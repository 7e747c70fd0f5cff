<script lang="ts">
  import ArrowDownToDot from '@lucide/svelte/icons/arrow-down-to-dot';
  import Shapes from '@lucide/svelte/icons/shapes';
  import BoxSelect from '@lucide/svelte/icons/square-dashed-mouse-pointer';
  import IconButton from '../../IconButton.svelte';
  import type { Aiming } from './aiming.svelte';
  import { brush } from './brush.svelte';
  import type { ShelfItem } from './shelf-item';

  interface Props {
    items: readonly ShelfItem[];
    aiming: Aiming;
    canvas: HTMLCanvasElement;
    selectsBox: boolean;
  }

  let { items, aiming, canvas, selectsBox = $bindable() }: Props = $props();

  const SECTIONS = ['Shapes', 'Level'] as const;

  let shelf: HTMLElement;
  let isOpen = $state(false);

  $effect(() => {
    if (aiming.item ?? selectsBox) isOpen = false;
  });

  /** An item that is dragged off the shelf lands where it is let go. */
  function carry(start: PointerEvent, item: ShelfItem): void {
    if (start.button !== 0) return;
    const done = new AbortController();
    let isCarried = false;
    function move({ target }: PointerEvent): void {
      if (isCarried || shelf.contains(target as Node)) return;
      isCarried = true;
      aiming.take(item);
    }
    function release(event: PointerEvent): void {
      done.abort();
      if (isCarried && event.target === canvas) aiming.click(event);
      else if (isCarried) aiming.stop();
    }
    window.addEventListener('pointermove', move, done);
    window.addEventListener('pointerup', release, done);
  }
</script>

<div class="toolbar shelf" class:open={isOpen} role="toolbar" aria-label="Shelf" bind:this={shelf}>
  <div class="opener">
    <IconButton
      icon={Shapes}
      label="Shapes to place"
      pressed={isOpen}
      onclick={() => (isOpen = !isOpen)}
    />
  </div>
  {#each SECTIONS as section (section)}
    <div class="section">
      {#each items.filter((item) => item.section === section) as item (item)}
        <span role="presentation" onpointerdown={(event) => carry(event, item)}>
          <IconButton
            icon={item.icon}
            label={item.label}
            hint={item.hint}
            pressed={aiming.item === item}
            onclick={() => (aiming.item === item ? aiming.stop() : aiming.take(item))}
          />
        </span>
      {/each}
    </div>
  {/each}
  <div class="section">
    <IconButton
      icon={BoxSelect}
      label="Select with a box"
      keys="B"
      hint="Or drag with Ctrl. Shift adds to the selection"
      pressed={selectsBox}
      onclick={() => (selectsBox = !selectsBox)}
    />
    <IconButton
      icon={ArrowDownToDot}
      label="Snap to surfaces"
      hint="The gizmo’s middle slides over them, and its arrows stop at their sides"
      pressed={brush.snapsToSurfaces}
      onclick={() => (brush.snapsToSurfaces = !brush.snapsToSurfaces)}
    />
  </div>
</div>

<style>
  .shelf {
    top: 52px;
    left: 10px;
    flex-direction: column;
    gap: 3px;
    max-height: calc(100% - 62px);
    overflow-y: auto;
    user-select: none;
  }

  .section {
    display: grid;
    grid-template-columns: auto auto;
    gap: 2px;

    & + & {
      padding-top: 3px;
      border-top: 1px solid var(--line);
    }
  }

  .opener {
    display: none;
  }

  /* In a narrow viewport it lies across the picture, and only while something is being chosen. */
  @container (width < 520px) {
    .opener {
      display: flex;
    }

    .section {
      display: none;
      flex-wrap: wrap;
      max-width: calc(100cqw - 80px);
    }

    .open .section {
      display: flex;
    }
  }

  span {
    display: flex;
  }
</style>
