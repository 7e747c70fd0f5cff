<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Folder from '@lucide/svelte/icons/folder';
  import { problemOf } from '$lib/engine/state';
  import { REROUTE_TYPE } from '$lib/graph/definitions';
  import { findNode, sourceIds, type GraphNode } from '$lib/graph/document';
  import { setLabel } from '$lib/graph/edits';
  import { nameOfSource } from '$lib/graph/names';
  import { describeFiles } from '$lib/graph/parameters';
  import { socketColor } from '../canvas/theme';
  import { blendOf, setPartsHidden } from '../parts/arrange';
  import { colorOf, preparationIn } from '../parts/color';
  import { isHidden, nodesOf } from '../parts/part';
  import type { Editor } from '../state/editor.svelte';
  import { tooltip } from '../tooltip';
  import { OPERATION_ICONS } from '../viewport/building/actions';
  import { isSelected, type Row, type DropSide } from './rows';

  interface Props {
    editor: Editor;
    row: Row;
    id: string;
    isCurrent: boolean;
    isRenamed: boolean;
    dropSide: DropSide | undefined;
    onpress: (event: PointerEvent) => void;
    ontoggle: () => void;
    onrename: (isRenamed: boolean) => void;
  }

  const JOINED = { add: 'Blended', subtract: 'Subtracted', intersect: 'Intersected' };

  const { editor, row, id, isCurrent, isRenamed, dropSide, onpress, ontoggle, onrename }: Props =
    $props();

  const { part, ancestors, depth, isOpen } = $derived(row);
  const fileName = $derived(part.core.label === undefined && describeFiles(part.core.params.file));
  const name = $derived(
    fileName ||
      nameOfSource(editor.document, part.modifiers.length > 0 ? part.core.id : part.reference),
  );
  const hasProblem = $derived(
    nodesOf(part).some(
      (node) => editor.states.has(node.id) && problemOf(editor.states.get(node.id)!),
    ),
  );
  const Operation = $derived(OPERATION_ICONS[part.join.operation]);

  /** A coat goes by the name of its material, if that has one. */
  function tagOf(modifier: GraphNode): string | undefined {
    const named = sourceIds(modifier).filter(
      (source) => !nodesOf(part).some((node) => node.id === source),
    );
    const [label] = named.flatMap((source) => findNode(editor.document, source)?.label ?? []);
    const preparation = preparationIn(editor.document, part);
    const isCoat = preparation >= 0 && part.modifiers[preparation + 1] === modifier;
    return modifier.label ?? (isCoat ? label : undefined) ?? editor.definitionOf(modifier)?.title;
  }

  function rename(label: string): void {
    editor.apply((document) => setLabel(document, part.core.id, label.trim()));
    onrename(false);
  }
</script>

<div
  {id}
  class="row {dropSide}"
  class:current={isCurrent}
  class:faint={[...ancestors, part].some(isHidden)}
  role="treeitem"
  tabindex="-1"
  aria-label={name}
  aria-level={depth + 1}
  aria-selected={isSelected(part, editor.selection)}
  aria-expanded={part.children.length > 0 ? isOpen : undefined}
  data-row={row.key}
  style:padding-left="{4 + 14 * depth}px"
  onpointerdown={(event) => (event.target as Element).closest('button, input') ?? onpress(event)}
  ondblclick={(event) => (event.target as Element).closest('button, input') ?? onrename(true)}
>
  <span class="twisty" class:open={isOpen}>
    {#if part.children.length > 0}
      <button tabindex="-1" aria-label={isOpen ? 'Close' : 'Open'} onclick={ontoggle}>
        <ChevronRight size={13} />
      </button>
    {/if}
  </span>
  {#if part.kind === 'folder'}
    <Folder size={13} />
  {:else}
    <i
      style:background={(part.type === 'field' && colorOf(editor.document, part)) ||
        (part.type && socketColor(part.type))}
    ></i>
  {/if}
  {#if isRenamed}
    <input
      class="input"
      aria-label="Name"
      placeholder={editor.definitionOf(part.core)?.title}
      value={part.core.label ?? ''}
      {@attach (input) => (input.focus(), input.select())}
      onblur={({ currentTarget }) => rename(currentTarget.value)}
      onkeydown={(event) => {
        event.stopPropagation();
        if (event.key === 'Escape') event.currentTarget.value = part.core.label ?? '';
        if (event.key === 'Escape' || event.key === 'Enter') event.currentTarget.blur();
      }}
    />
  {:else}
    <span class="name truncate" class:problem={hasProblem}>{name}</span>
    <span class="modifiers">
      {#each part.modifiers.filter(({ type }) => type !== REROUTE_TYPE) as modifier (modifier.id)}
        <button
          class="chip"
          tabindex="-1"
          aria-pressed={editor.selection.includes(modifier.id)}
          onclick={() => (editor.selection = [modifier.id])}
        >
          {tagOf(modifier)}
        </button>
      {/each}
    </span>
    {#if part.join.operation !== 'add' || blendOf(part.join) > 0}
      <span class="operation" {@attach tooltip({ label: JOINED[part.join.operation] })}>
        <Operation size={13} />
      </span>
    {/if}
  {/if}
  <button
    class="eye"
    class:shut={isHidden(part)}
    tabindex="-1"
    aria-label={isHidden(part) ? 'Show' : 'Hide'}
    {@attach tooltip({ label: isHidden(part) ? 'Show' : 'Hide', keys: 'H' })}
    onclick={() => editor.apply((document) => setPartsHidden(document, [part], !isHidden(part)))}
  >
    {#if isHidden(part)}<EyeOff size={13} />{:else}<Eye size={13} />{/if}
  </button>
</div>

<style>
  .row {
    display: flex;
    gap: 6px;
    align-items: center;
    height: var(--row-height);
    padding-right: 6px;
    outline: none;
    color: var(--text-soft);
    cursor: default;
    user-select: none;

    &:hover {
      background: var(--raised);
    }

    &[aria-selected='true'] {
      background: var(--accent-soft);
    }

    &.above {
      box-shadow: inset 0 2px var(--accent);
    }

    &.below {
      box-shadow: inset 0 -2px var(--accent);
    }

    &.into,
    :global(:focus-visible) > &.current {
      box-shadow: inset 0 0 0 1.5px var(--accent);
    }
  }

  button {
    display: flex;
    padding: 0;
    border: 0;
    background: none;
    cursor: pointer;
  }

  .twisty {
    flex: none;
    width: 13px;
    margin-right: -3px;

    &.open {
      rotate: 90deg;
    }
  }

  i {
    flex: none;
    width: 9px;
    height: 9px;
    margin: 2px;
    border-radius: 50%;
    box-shadow: 0 0 0 1px var(--line-strong);
  }

  .name {
    color: var(--text);

    .faint & {
      color: var(--text-faint);
      font-style: italic;
    }

    &.problem {
      color: var(--error);
    }
  }

  .modifiers {
    display: flex;
    flex: 1 1 0;
    gap: 3px;
    min-width: 0;
    overflow: hidden;
  }

  .chip {
    padding: 0 6px;
    border-radius: 8px;
    background: var(--field);
    font-size: 11px;
    white-space: nowrap;

    &[aria-pressed='true'] {
      color: var(--accent);
    }
  }

  .operation {
    display: flex;
  }

  .eye {
    padding: 5px;
    color: var(--text-faint);

    &:hover,
    &.shut {
      color: var(--text);
    }
  }

  input {
    height: 22px;
  }
</style>
