<!-- The scene as a tree. Only the rows in view are made, since there can be thousands. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { followDrag } from '../drag';
  import { canMove, moveParts, parentOf, type Gap } from '../parts/arrange';
  import type { Workbench } from '../state/workbench';
  import { selectedParts } from '../viewport/building/actions';
  import { toggled } from '../viewport/picking';
  import OutlinerRow from './OutlinerRow.svelte';
  import { gapAt, isSelected, rowsOf, sideOf, wholeModel, type Row, type DropSide } from './rows';

  const { workbench }: { workbench: Workbench } = $props();
  const { editor } = $derived(workbench);

  const ROW_HEIGHT = 24;

  const closed = new SvelteSet<string>();
  let tree: HTMLElement;
  let scrolled = $state(0);
  let height = $state(0);
  let renamed = $state<string>();
  let drop = $state.raw<{ key: string; side: DropSide; gap: Gap }>();

  const rows = $derived(rowsOf(editor.document, closed));
  const whole = $derived(wholeModel(editor.document));
  const current = $derived(
    rows.findIndex(({ part }) => isSelected(part, editor.selection.slice(-1))),
  );
  const first = $derived(Math.min(Math.floor(scrolled / ROW_HEIGHT), Math.max(rows.length - 1, 0)));
  const inView = $derived(rows.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 1));

  $effect(() => {
    if (current < 0) return;
    const [top, room] = [current * ROW_HEIGHT, untrack(() => height) - ROW_HEIGHT];
    tree.scrollTop = Math.min(Math.max(tree.scrollTop, top - room), top);
  });

  function select(
    row: Row,
    { shiftKey, ctrlKey, metaKey }: Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>,
  ): void {
    const { id } = row.part.core;
    const [from, to] = [current, rows.indexOf(row)].sort((a, b) => a - b);
    if (ctrlKey || metaKey) editor.selection = toggled(editor.selection, id);
    else if (!shiftKey || current < 0) editor.selection = [id];
    else {
      const between = rows.slice(from, to + 1).map(({ part }) => part.core.id);
      editor.selection = [
        ...new Set([...editor.selection, ...between].filter((each) => each !== id)),
        id,
      ];
    }
  }

  const move = (gap: Gap): boolean =>
    editor.apply((document) => moveParts(document, selectedParts(editor), gap));

  function aimDrop({ clientY }: PointerEvent): void {
    const { top, bottom } = tree.getBoundingClientRect();
    tree.scrollTop += Math.min(clientY - top, 0) + Math.max(clientY - bottom, 0);
    const place = Math.max((clientY - top + tree.scrollTop) / ROW_HEIGHT, 0);
    // Below the last row is the end of the outermost list, which is the way out of a folder there.
    const row =
      rows.at(Math.floor(place)) ??
      rows.findLast(
        ({ depth, part }) => depth === 0 && part.type === selectedParts(editor)[0]?.part.type,
      );
    const side = row && (place < rows.length ? sideOf(row, place % 1) : 'below');
    const gap = row && gapAt(row, side!);
    drop =
      gap && canMove(selectedParts(editor), gap) ? { key: row.key, side: side!, gap } : undefined;
  }

  function press(start: PointerEvent, row: Row): void {
    if (start.button !== 0) return;
    const wasSelected = isSelected(row.part, editor.selection);
    // A finger scrolls the list, unless it is on what is selected.
    const drags = wasSelected || start.pointerType !== 'touch';
    if (!wasSelected) select(row, start);
    if (!drags) return;
    followDrag(start, {
      move: aimDrop,
      end(event, hasMoved) {
        if (drop && event.type === 'pointerup') move(drop.gap);
        else if (!hasMoved && wasSelected) select(row, event);
        drop = undefined;
      },
      cancel: () => (drop = undefined),
    });
  }

  const toggle = ({ key }: Row): unknown => closed.delete(key) || closed.add(key);

  /** With Alt: past a neighbour, out of its folder, or into the folder above. */
  function gapFor(row: Row, key: string): Gap | undefined {
    const siblings = parentOf(row).children;
    const [before, after] = [-1, 1].map((step) => siblings[siblings.indexOf(row.part) + step]);
    if (key === 'ArrowUp') return before && gapAt({ ...row, part: before }, 'above');
    if (key === 'ArrowDown') return after && gapAt({ ...row, part: after }, 'below');
    if (key === 'ArrowRight')
      return before && before.kind !== 'single'
        ? gapAt({ ...row, part: before }, 'into')
        : undefined;
    return row.depth > 0
      ? gapAt({ part: parentOf(row), ancestors: row.ancestors.slice(0, -1) }, 'below')
      : undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key } = event;
    const row = rows[current] as Row | undefined;
    if (row && (key === 'F2' || key === 'Enter')) renamed = row.key;
    else if (!key.startsWith('Arrow')) return;
    else if (row && event.altKey) {
      const gap = gapFor(row, key);
      if (gap) move(gap);
    } else if (key === 'ArrowUp' || key === 'ArrowDown') {
      const next = rows[Math.max(current + (key === 'ArrowUp' ? -1 : 1), 0)];
      if (next) select(next, event);
    } else if (row?.part.children.length && row.isOpen === (key === 'ArrowLeft')) toggle(row);
    event.preventDefault();
  }
</script>

<section data-keys="outliner">
  <header>
    <h2 class="heading">Outliner</h2>
    {#if whole}
      <button
        class="button"
        aria-pressed={isSelected(whole, editor.selection)}
        onclick={() => (editor.selection = [whole.core.id])}
      >
        Whole model
      </button>
    {/if}
  </header>
  {#if rows.length === 0}<p>What you put in the scene is listed here.</p>{/if}
  <div
    bind:this={tree}
    bind:clientHeight={height}
    role="tree"
    tabindex="0"
    aria-label="Outliner"
    aria-multiselectable="true"
    aria-activedescendant={inView.includes(rows[current]) ? `outliner-${current}` : undefined}
    style:--row-height="{ROW_HEIGHT}px"
    onscroll={() => (scrolled = tree.scrollTop)}
    {onkeydown}
    onfocusin={({ target }) => target instanceof HTMLInputElement || tree.focus()}
  >
    <div role="presentation" style:height="{first * ROW_HEIGHT}px"></div>
    {#each inView as row, index (row.key)}
      <OutlinerRow
        {editor}
        {row}
        id="outliner-{first + index}"
        isCurrent={first + index === current}
        isRenamed={renamed === row.key}
        dropSide={drop?.key === row.key ? drop.side : undefined}
        onpress={(event) => press(event, row)}
        ontoggle={() => toggle(row)}
        onrename={(isRenamed) => {
          renamed = isRenamed ? row.key : undefined;
          if (!isRenamed) tree.focus();
        }}
      />
    {/each}
    <div
      role="presentation"
      style:height="{(rows.length - first - inView.length) * ROW_HEIGHT}px"
    ></div>
  </div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  header {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-between;
    height: 30px;
    padding: 0 6px 0 14px;

    .button {
      height: 24px;
      font-size: 12px;
    }
  }

  p {
    padding: 0 14px;
    color: var(--text-soft);
  }

  section > div {
    flex: 1;
    min-height: 0;
    overflow-y: auto;
    outline: none;
  }
</style>
