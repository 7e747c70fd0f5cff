<!-- A list to search and choose from: of nodes, commands or sockets. -->
<script lang="ts">
  import { Command } from 'bits-ui';
  import { clamp } from '$lib/core/geometry';
  import type { Choice, Picking } from '../state/panels.svelte';
  import { search } from './search';

  const { picking, onclose }: { picking: Picking; onclose: (choice?: Choice) => void } = $props();
  const [WIDTH, HEIGHT, MARGIN] = [Math.min(360, innerWidth - 16), 380, 8];
  const MOST_SHOWN = 150;

  const opener = document.activeElement as HTMLElement | null;
  const { label, placeholder, choices, spot } = $derived(picking);
  let query = $state('');
  let input = $state<HTMLElement | null>(null);
  const found = $derived(search(choices, query).slice(0, MOST_SHOWN));

  $effect(() => input?.focus());

  function close(choice?: Choice): void {
    opener?.focus();
    onclose(choice);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' && event.key !== 'Tab') return;
    event.preventDefault();
    close();
  }
</script>

<div
  class="backdrop"
  role="presentation"
  onpointerdown={() => close()}
  oncontextmenu={(event) => event.preventDefault()}
></div>
<div
  class="popup palette"
  role="dialog"
  aria-label={label}
  tabindex="-1"
  {onkeydown}
  oncontextmenu={(event) => event.preventDefault()}
  style:left="{clamp(
    spot ? spot.clientX - 24 : (innerWidth - WIDTH) / 2,
    MARGIN,
    innerWidth - WIDTH - MARGIN,
  )}px"
  style:top="{Math.max(
    Math.min(spot ? spot.clientY - 20 : 56, innerHeight - HEIGHT - MARGIN),
    MARGIN,
  )}px"
  style:width="{WIDTH}px"
  style:--height="{HEIGHT}px"
>
  <Command.Root shouldFilter={false} loop vimBindings={false} {label}>
    <Command.Input bind:value={query} bind:ref={input} {placeholder} />
    <Command.List tabindex={0}>
      <Command.Viewport>
        {#key query}
          {#each found as choice, index (index)}
            <Command.Item value={String(index)} onSelect={() => close(choice)}>
              <span class="title truncate">{choice.title}</span>
              <span class="tag truncate" style:color={choice.tagColor}>{choice.tag}</span>
              {#if choice.description}<span class="description truncate">
                  {choice.description}
                </span>{/if}
            </Command.Item>
          {/each}
        {/key}
      </Command.Viewport>
    </Command.List>
    {#if found.length === 0}<p>Nothing matches.</p>{/if}
  </Command.Root>
</div>

<style>
  .backdrop {
    position: fixed;
    inset: 0;
    z-index: 19;
  }

  .palette {
    position: fixed;

    :global(input) {
      width: 100%;
      height: 40px;
      padding: 0 14px;
      border: 0;
      border-bottom: 1px solid var(--line);
      outline: none;
      background: none;
      font-size: 14px;
    }

    :global([data-command-list]) {
      max-height: calc(var(--height) - 40px);
      padding: 5px;
      overflow-y: auto;
    }

    :global([data-command-item]) {
      display: grid;
      grid-template-columns: minmax(0, 1fr) auto;
      align-items: baseline;
      padding: 5px 9px;
      border-radius: var(--radius);
      cursor: pointer;
    }

    :global([data-selected]) {
      background: var(--hover);
    }
  }

  .title {
    font-weight: 550;
  }

  .tag {
    max-width: 150px;
    padding-left: 12px;
    color: var(--text-soft);
    font-size: 11px;
  }

  .description {
    grid-column: 1 / -1;
    color: var(--text-soft);
    font-size: 12px;
  }

  p {
    padding: 10px;
    color: var(--text-soft);
  }
</style>
