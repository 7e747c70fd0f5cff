<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import History from '@lucide/svelte/icons/history';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { formatMoment } from '$lib/core/words';
  import type { ProjectRecord } from '$lib/storage/database';
  import IconButton from '../IconButton.svelte';

  interface Props {
    project: ProjectRecord;
    thumbnail: string | undefined;
    isOpen: boolean;
    onopen: () => void;
    onrename: (name: string) => void;
    onduplicate: () => void;
    onversions: () => void;
    ondelete: () => void;
  }

  const { project, thumbnail, isOpen, ...on }: Props = $props();
</script>

<li class:open={isOpen} aria-label={project.name}>
  <button class="picture" aria-label="Open {project.name}" onclick={on.onopen}>
    {#if thumbnail}<img src={thumbnail} alt="" />{/if}
  </button>
  <input
    class="input"
    aria-label="Name"
    value={project.name}
    onchange={({ currentTarget }) => on.onrename(currentTarget.value.trim() || 'Untitled')}
  />
  <div>
    <span class="truncate">{isOpen ? 'Open now' : formatMoment(project.savedAt)}</span>
    <IconButton icon={Copy} label="Duplicate" onclick={on.onduplicate} />
    <IconButton icon={History} label="Earlier versions" onclick={on.onversions} />
    <IconButton icon={Trash} label="Delete" onclick={on.ondelete} />
  </div>
</li>

<style>
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    padding: 5px;
    border-radius: calc(var(--radius) + 3px);
    background: var(--raised);

    &.open {
      box-shadow: inset 0 0 0 1px var(--accent);
    }
  }

  .picture {
    aspect-ratio: 16 / 9;
    padding: 0;
    overflow: hidden;
    border: 0;
    border-radius: var(--radius);
    background: var(--canvas);
    cursor: pointer;

    &:hover {
      filter: brightness(1.12);
    }
  }

  img {
    display: block;
    width: 100%;
    height: 100%;
    object-fit: cover;
  }

  input {
    background: none;
    font-weight: 550;
  }

  div {
    display: flex;
    align-items: center;

    :global(.button) {
      padding: 0 6px;
    }
  }

  span {
    flex: 1;
    padding-left: 9px;
    color: var(--text-soft);
    font-size: 11.5px;
  }
</style>
