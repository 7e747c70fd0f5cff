<!-- It is open from the start, since it loads when its button is first pressed. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { DropdownMenu } from 'bits-ui';
  import { untrack } from 'svelte';
  import type { Notices } from '../state/notices.svelte';
  import type { MenuGroup, MenuItem } from './menu';

  interface Props {
    label: string;
    /** Asked for while the menu is open. */
    groups: () => readonly MenuGroup[];
    notices: Notices;
    onopen?: () => unknown;
  }

  const { label, groups, notices, onopen }: Props = $props();

  let open = $state(true);
  $effect(() => {
    if (open) untrack(() => void notices.attempt(() => onopen?.()));
  });

  let chosen: MenuItem | undefined;

  /** An item runs as the menu hands the focus back, so that whatever it opens can keep it. */
  function onCloseAutoFocus(event: Event): void {
    const item = chosen;
    chosen = undefined;
    if (!item) return;
    event.preventDefault();
    void notices.attempt(item.action);
  }
</script>

<DropdownMenu.Root bind:open>
  <DropdownMenu.Trigger class="button">{label} <ChevronDown size={13} /></DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content
      class="popup menu"
      align="start"
      sideOffset={6}
      collisionPadding={8}
      preventScroll={false}
      {onCloseAutoFocus}
    >
      {#each groups().filter(({ items }) => items.length > 0) as { heading, items }, index (index)}
        <DropdownMenu.Group>
          {#if heading}<DropdownMenu.GroupHeading class="heading">
              {heading}
            </DropdownMenu.GroupHeading>{/if}
          {#each items as item, place (place)}
            <DropdownMenu.Item disabled={item.isDisabled} onSelect={() => (chosen = item)}>
              <span class="truncate">{item.label}</span>
              {#if item.detail}<small>{item.detail}</small>{/if}
            </DropdownMenu.Item>
          {/each}
        </DropdownMenu.Group>
      {/each}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>

<style>
  :global {
    .menu {
      min-width: 250px;
      max-width: min(460px, 96vw);
      max-height: calc(100dvh - 56px);
      overflow-y: auto;

      [role='group'] {
        padding: 5px;

        & + & {
          border-top: 1px solid var(--line);
        }
      }

      .heading,
      [role='menuitem'] {
        padding: 5px 9px;
      }

      [role='menuitem'] {
        display: flex;
        gap: 24px;
        align-items: baseline;
        justify-content: space-between;
        border-radius: var(--radius);
        outline: none;
        cursor: pointer;

        &[data-disabled] {
          opacity: 0.45;
          cursor: default;
        }

        &[data-highlighted] {
          background: var(--hover);
        }
      }

      small {
        flex: none;
        color: var(--text-soft);
        font-size: 11.5px;
      }
    }
  }
</style>
