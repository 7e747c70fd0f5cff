<!-- A list to search and choose from: of nodes, commands or sockets. -->
<script lang="ts">
  import { Command } from 'bits-ui';
  import { tick } from 'svelte';
  import { clamp } from '$lib/core/geometry';
  import type { Choice, Picking } from '../state/panels.svelte';
  import CategoryRail from './CategoryRail.svelte';
  import { search } from './search';

  const { picking, onclose }: { picking: Picking; onclose: (choice?: Choice) => void } = $props();
  const MARGIN = 8;
  const MOST_SHOWN = 250;
  /** A shorter list needs no rail of its headings. */
  const FEWEST_TO_BROWSE = 30;

  const opener = document.activeElement as HTMLElement | null;
  const { label, placeholder, choices, note, spot } = $derived(picking);
  let query = $state('');
  let input = $state<HTMLElement | null>(null);
  let list = $state<HTMLElement | null>(null);
  let topHeading = $state<string>();

  const isSearching = $derived(query.trim() !== '');
  const headings = $derived([...new Set(choices.flatMap(({ heading }) => heading ?? []))]);
  const hasRail = $derived(choices.length >= FEWEST_TO_BROWSE && headings.length > 2);
  const width = $derived(Math.min(hasRail ? 560 : 360, innerWidth - 2 * MARGIN));
  const height = $derived(Math.min(hasRail ? 470 : 380, innerHeight - 2 * MARGIN));
  const found = $derived(
    (isSearching
      ? search(
          choices.filter(({ isRepeat }) => !isRepeat),
          query,
        )
      : choices
    ).slice(0, MOST_SHOWN),
  );
  const sections = $derived.by(() => {
    const runs: { heading?: string; members: Choice[] }[] = [];
    for (const choice of found) {
      const heading = isSearching ? undefined : choice.heading;
      if (runs.length === 0 || runs.at(-1)!.heading !== heading)
        runs.push({ heading, members: [] });
      runs.at(-1)!.members.push(choice);
    }
    return runs;
  });

  $effect(() => input?.focus());

  const sectionElements = (): HTMLElement[] => [
    ...list!.querySelectorAll<HTMLElement>('[data-heading]'),
  ];

  async function goTo(heading: string): Promise<void> {
    query = '';
    await tick();
    // After the list has scrolled to its own first choice.
    requestAnimationFrame(() => {
      if (list)
        list.scrollTop =
          sectionElements().find(({ dataset }) => dataset.heading === heading)?.offsetTop ?? 0;
    });
  }

  function onscroll(): void {
    // The last scroll can arrive after the palette has closed.
    if (!list) return;
    topHeading = sectionElements().findLast(({ offsetTop }) => offsetTop <= list!.scrollTop + 20)
      ?.dataset.heading;
  }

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
    spot ? spot.clientX - (hasRail ? 172 : 24) : (innerWidth - width) / 2,
    MARGIN,
    innerWidth - width - MARGIN,
  )}px"
  style:top="{Math.max(
    Math.min(spot ? spot.clientY - 20 : 56, innerHeight - height - MARGIN),
    MARGIN,
  )}px"
  style:width="{width}px"
  style:--height="{height}px"
>
  <Command.Root shouldFilter={false} loop vimBindings={false} {label}>
    <Command.Input bind:value={query} bind:ref={input} {placeholder} />
    <div class="body" class:browsed={hasRail}>
      {#if hasRail}
        <CategoryRail
          {headings}
          current={isSearching ? undefined : (topHeading ?? headings[0])}
          onchoose={goTo}
        />
      {/if}
      <Command.List tabindex={0} bind:ref={list} {onscroll}>
        <Command.Viewport>
          {#key query}
            {#each sections as { heading, members }, section (section)}
              <Command.Group value="section {section}" data-heading={heading}>
                {#if heading}<Command.GroupHeading class="heading">
                    {heading}
                  </Command.GroupHeading>{/if}
                <Command.GroupItems>
                  {#each members as choice, index (index)}
                    <Command.Item value="{section} {index}" onSelect={() => close(choice)}>
                      <span class="title truncate">
                        {#if choice.swatch}<i style:background={choice.swatch}
                          ></i>{/if}{choice.title}
                      </span>
                      <span class="tag truncate" style:color={choice.tagColor}>
                        {choice.tag ?? (isSearching ? choice.heading : '')}
                      </span>
                      {#if choice.description}<span class="description truncate">
                          {choice.description}
                        </span>{/if}
                    </Command.Item>
                  {/each}
                </Command.GroupItems>
              </Command.Group>
            {/each}
          {/key}
        </Command.Viewport>
        {#if found.length === 0}<p>Nothing matches.</p>{/if}
      </Command.List>
    </div>
    {#if note}<p class="note">{note}</p>{/if}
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
      position: relative;
      flex: 1;
      min-width: 0;
      padding: 5px;
      overflow-y: auto;
    }

    :global([data-command-group-heading]) {
      padding: 8px 9px 3px;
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

  .body {
    display: flex;
    max-height: calc(var(--height) - 40px);
  }

  .browsed {
    height: calc(var(--height) - 40px);

    /* So that the last category can reach the top too. */
    :global([data-heading]:last-child) {
      min-height: calc(var(--height) - 50px);
    }
  }

  .title {
    font-weight: 550;
  }

  i {
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-right: 7px;
    border-radius: 3px;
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

  .note {
    padding-inline: 14px;
    border-top: 1px solid var(--line);
    font-size: 12px;
  }
</style>
