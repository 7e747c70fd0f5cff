<!-- The viewport's right-click menu: what can be put there, and what can be done to the selection. -->
<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import { nameOf } from '$lib/graph/names';
  import { formatKeys } from '../../commands/keys';
  import type { ClientPoint } from '../../state/panels.svelte';
  import type { Workbench } from '../../state/workbench';
  import { tooltip } from '../../tooltip';
  import type { Shelf, ShelfItem } from './shelf-item';

  interface Props {
    workbench: Workbench;
    shelf: Required<Shelf>;
    at: ClientPoint;
    onput: (item: ShelfItem) => void;
    onclose: () => void;
  }

  const { workbench, shelf, at, onput, onclose }: Props = $props();
  const { editor, panels } = $derived(workbench);

  const selected = $derived(editor.selectedNodes);
  const offered = $derived(
    selected.length > 0 ? shelf.actions.filter((action) => action.isOffered(editor)) : [],
  );
  const anchor = { getBoundingClientRect: () => new DOMRect(at.clientX, at.clientY, 0, 0) };
</script>

<DropdownMenu.Root open onOpenChange={onclose}>
  <DropdownMenu.Portal>
    <DropdownMenu.Content
      class="popup menu build"
      aria-label="Build here"
      customAnchor={anchor}
      side="right"
      align="start"
      sideOffset={6}
      collisionPadding={8}
      preventScroll={false}
      oncontextmenu={(event) => event.preventDefault()}
      onCloseAutoFocus={(event) => {
        event.preventDefault();
        panels.focusPane();
      }}
    >
      <DropdownMenu.Group>
        <DropdownMenu.GroupHeading class="heading">Put here</DropdownMenu.GroupHeading>
        {#each shelf.items as item (item)}
          <DropdownMenu.Item onSelect={() => onput(item)}>
            <item.icon size={14} />{item.label}
          </DropdownMenu.Item>
        {/each}
      </DropdownMenu.Group>
      {#if offered.length > 0}
        <DropdownMenu.Group>
          <DropdownMenu.GroupHeading class="heading truncate">
            {selected.length === 1 ? nameOf(editor.document, selected[0].id) : 'The selection'}
          </DropdownMenu.GroupHeading>
          {#each offered.filter(({ swatch }) => !swatch) as action (action)}
            <DropdownMenu.Item
              class={action.isOn?.(editor) ? 'on' : ''}
              onSelect={() => editor.notices.attempt(() => action.run(editor))}
            >
              {#if action.icon}<action.icon size={14} />{/if}
              {action.label}
              {#if action.keys}<small>{formatKeys(action.keys)}</small>{/if}
            </DropdownMenu.Item>
          {/each}
          <div class="swatches" role="presentation">
            {#each offered.filter(({ swatch }) => swatch) as action (action)}
              <DropdownMenu.Item
                aria-label={action.label}
                onSelect={() => editor.notices.attempt(() => action.run(editor))}
              >
                <i style:background={action.swatch} {@attach tooltip({ label: action.label })}></i>
              </DropdownMenu.Item>
            {/each}
          </div>
        </DropdownMenu.Group>
      {/if}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>

<style>
  :global(.popup.menu.build) {
    display: flex;
    align-items: start;
    min-width: 0;

    :global([role='group'] + [role='group']) {
      align-self: stretch;
      width: 240px;
      border-top: 0;
      border-left: 1px solid var(--line);
    }

    :global([role='menuitem']) {
      gap: 9px;
      align-items: center;
      justify-content: start;
      padding-block: 3px;
    }

    :global(.on) {
      color: var(--accent);
    }
  }

  small {
    margin-left: auto;
  }

  .swatches {
    display: grid;
    grid-template-columns: repeat(8, 1fr);
    margin-top: 4px;

    > :global([role='menuitem']) {
      padding: 6px !important;
    }
  }

  i {
    width: 16px;
    height: 16px;
    border-radius: 50%;
    box-shadow: 0 0 0 1px var(--line-strong);
  }
</style>
