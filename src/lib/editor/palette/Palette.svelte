<script lang="ts">
  import { Command } from 'bits-ui';
  import { clamp } from '$lib/core/geometry';
  import { familyOf } from '$lib/graph/define-node';
  import { registry } from '$nodes/registry';
  import { fittingSocket, type LooseEnd } from './loose-end';
  import { searchNodes } from './search';

  interface Props {
    x: number;
    y: number;
    wire?: LooseEnd;
    onchoose: (type: string) => void;
    onclose: () => void;
  }

  const { x, y, wire, onchoose, onclose }: Props = $props();
  const [WIDTH, HEIGHT, MARGIN] = [340, 380, 8];

  let query = $state('');
  let input = $state<HTMLElement | null>(null);
  const fitting = $derived(
    [...registry.values()].filter((each) => !wire || fittingSocket(each, wire)),
  );
  const found = $derived(searchNodes(fitting, query));

  $effect(() => input?.focus());
</script>

<svelte:window onkeydown={(event) => event.key === 'Escape' && onclose()} />

<div
  class="backdrop"
  role="presentation"
  onpointerdown={onclose}
  oncontextmenu={(event) => event.preventDefault()}
></div>
<div
  class="popup palette"
  role="dialog"
  aria-label="Add a node"
  style:left="{clamp(x - 24, MARGIN, innerWidth - WIDTH - MARGIN)}px"
  style:top="{clamp(y - 20, MARGIN, innerHeight - HEIGHT - MARGIN)}px"
  style:width="{WIDTH}px"
  style:--height="{HEIGHT}px"
>
  <Command.Root shouldFilter={false} loop vimBindings={false} label="Add a node">
    <Command.Input
      bind:value={query}
      bind:ref={input}
      placeholder={wire ? 'Search nodes that fit…' : 'Search nodes…'}
    />
    <Command.List>
      {#key query}
        {#each found as { type, title, description } (type)}
          <Command.Item
            value={type}
            onSelect={() => {
              onchoose(type);
              onclose();
            }}
          >
            <span class="title">{title}</span>
            <span class="family" style:color="var(--family-{familyOf(type)})">
              {familyOf(type)}
            </span>
            <span class="description truncate">{description}</span>
          </Command.Item>
        {:else}
          <p>No node matches.</p>
        {/each}
      {/key}
    </Command.List>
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
      grid-template-columns: 1fr auto;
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

  .family {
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
