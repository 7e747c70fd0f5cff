<script lang="ts">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Share from '@lucide/svelte/icons/share-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { MediaQuery } from 'svelte/reactivity';
  import { asset } from '$app/paths';
  import { formatMoment } from '$lib/core/words';
  import { rename } from '$lib/graph/edits';
  import type { ProjectRecord } from '$lib/storage/database';
  import { ADDING } from '../commands/adding';
  import { isEnabled, type Command } from '../commands/command';
  import { EDITING } from '../commands/editing';
  import { GROUPING } from '../commands/grouping';
  import { formatKeys } from '../commands/keys';
  import { MOVING } from '../commands/moving';
  import { COMMAND_PALETTE } from '../commands/palettes';
  import { HELP, OPENING, SAVING, SETTINGS } from '../commands/project';
  import { CHOOSE_UNIT } from '../commands/unit';
  import { VIEWING } from '../commands/viewing';
  import IconButton from '../IconButton.svelte';
  import type { Workbench } from '../state/workbench';
  import type { MenuGroup } from './menu';
  import Menu from './Menu.svelte';

  const { workbench }: { workbench: Workbench } = $props();
  const { editor, projects, panels, diskFile } = $derived(workbench);

  const MOST_RECENT = 6;
  const roomy = new MediaQuery('min-width: 860px');

  let stored = $state.raw<ProjectRecord[]>([]);

  const groupOf = (commands: readonly Command[]): MenuGroup => ({
    items: commands.map((command) => ({
      label: command.label,
      detail: command.keys && formatKeys(command.keys[0]),
      isDisabled: !isEnabled(command, workbench),
      action() {
        panels.focusPane();
        return command.run(workbench);
      },
    })),
  });
  const recent = (): MenuGroup => ({
    heading: 'Recent projects',
    items: stored.slice(0, MOST_RECENT).map(({ id, name, savedAt }) => ({
      label: name,
      detail: projects.isOpen(id) ? 'open' : formatMoment(savedAt),
      action: () => projects.openStored(id),
    })),
  });
  const MENUS: Record<string, () => MenuGroup[]> = {
    File: () => [groupOf(OPENING), groupOf(SAVING), groupOf([CHOOSE_UNIT]), recent()],
    Edit: () => [EDITING, GROUPING, ADDING].map(groupOf),
    View: () => [VIEWING, MOVING, SETTINGS].map(groupOf),
    Help: () => [groupOf([COMMAND_PALETTE, ...HELP])],
  };
  /** Where there is room for one menu, it has what can be done now. */
  const everything = (): MenuGroup[] =>
    Object.entries(MENUS).map(([heading, groups]) => ({
      heading,
      items: groups().flatMap(({ items }) => items.filter(({ isDisabled }) => !isDisabled)),
    }));

  const SAVE_LABELS = { saved: 'Saved', saving: 'Saving…', failed: 'Not saved' };
  const status = $derived(projects.autosave?.status ?? 'saving');
</script>

<header>
  <h1>
    <img src={asset('/icon.svg')} alt="" width="20" height="20" />
    <span class:spoken={!roomy.current}>Fieldwork</span>
  </h1>
  {#each Object.entries(roomy.current ? MENUS : { Menu: everything }) as [label, groups] (label)}
    <Menu
      {label}
      {groups}
      notices={editor.notices}
      onopen={async () => (stored = await projects.list())}
    />
  {/each}
  {#if roomy.current}
    <button class="button" onclick={() => (panels.dialog = 'examples')}>Examples</button>
  {/if}
  <div class="project">
    <input
      class="input"
      aria-label="Project name"
      value={editor.document.name}
      onchange={({ currentTarget }) =>
        editor.apply((document) => rename(document, currentTarget.value.trim() || 'Untitled'))}
      onkeydown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
    />
    <output class={status} aria-label="Save state">
      {projects.isUntouchedExample ? 'Example' : SAVE_LABELS[status]}
    </output>
    {#if diskFile.status === 'stopped'}
      <button class="button disk failed" onclick={() => diskFile.explain()}>
        <span class="truncate">Not saved to {diskFile.name}</span>
      </button>
    {:else if diskFile.name}
      <output class="disk truncate" aria-label="File on disk">
        {diskFile.status === 'saved' ? 'Saved' : 'Saving'} to {diskFile.name}
      </output>
    {/if}
  </div>
  <IconButton
    icon={Undo}
    label="Undo"
    keys="Ctrl+Z"
    disabled={editor.history.past.length === 0}
    onclick={() => editor.undo()}
  />
  <IconButton
    icon={Redo}
    label="Redo"
    keys="Ctrl+Shift+Z"
    disabled={editor.history.future.length === 0}
    onclick={() => editor.redo()}
  />
  <button class="button primary" onclick={() => (panels.dialog = 'share')}>
    <Share size={14} /> <span>Share</span>
  </button>
</header>

<style>
  header {
    display: flex;
    gap: 4px;
    align-items: center;
    height: 42px;
    padding: 0 8px 0 12px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }

  h1 {
    display: flex;
    gap: 8px;
    align-items: center;
    margin-right: 10px;
    font-size: 13.5px;
    font-weight: 650;
  }

  .project {
    display: flex;
    flex: 1;
    gap: 6px;
    align-items: center;
    justify-content: center;
    min-width: 0;
  }

  input {
    width: auto;
    max-width: 40ch;
    background: none;
    font-weight: 550;
    text-align: center;
    field-sizing: content;
  }

  output {
    width: 9ch;
    color: var(--text-faint);
    font-size: 12px;
    white-space: nowrap;
  }

  .disk {
    flex-shrink: 100;
    width: auto;
    min-width: 0;
    font-size: 12px;
  }

  .failed {
    color: var(--error);
  }

  .primary {
    margin-left: 6px;
    padding: 0 12px;
  }

  @media (max-width: 640px) {
    header {
      gap: 0;
      padding: 0 6px;
    }

    h1 {
      margin: 0;
    }

    .project {
      flex-direction: column;
      gap: 0;
    }

    input {
      max-width: 100%;
      height: 22px;
      text-overflow: ellipsis;
    }

    output {
      font-size: 11px;
      text-align: center;
    }
  }
</style>
