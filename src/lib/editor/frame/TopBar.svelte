<script lang="ts">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Share from '@lucide/svelte/icons/share-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { asset } from '$app/paths';
  import { rename } from '$lib/graph/edits';
  import type { ProjectRecord } from '$lib/storage/project-store';
  import { EXAMPLES } from '../examples';
  import { IMPORT_EXTENSIONS } from '../files/import-nodes';
  import { GRAPH_EXTENSIONS, pickAndOpen } from '../files/open-files';
  import { saveBundleFile, saveGraphFile } from '../files/save-files';
  import type { Editor } from '../state/editor.svelte';
  import type { Projects } from '../state/projects.svelte';
  import Menu, { type MenuGroup } from './Menu.svelte';
  import ShareDialog from './ShareDialog.svelte';

  const { editor, projects }: { editor: Editor; projects: Projects } = $props();

  let stored = $state.raw<ProjectRecord[]>([]);
  let isSharing = $state(false);

  const DATES = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const fileMenu: MenuGroup[] = $derived([
    {
      items: [
        { label: 'New project', action: () => projects.openEmpty() },
        {
          label: 'Open graph or bundle…',
          action: () => pickAndOpen(editor, projects, GRAPH_EXTENSIONS),
        },
        {
          label: 'Import mesh or table…',
          action: () => pickAndOpen(editor, projects, IMPORT_EXTENSIONS),
        },
      ],
    },
    {
      items: [
        { label: 'Save graph', detail: 'without its files', action: () => saveGraphFile(editor) },
        { label: 'Save bundle', detail: 'with its files', action: () => saveBundleFile(editor) },
      ],
    },
    {
      heading: 'Projects in this browser',
      items: stored.map(({ id, name, savedAt }) => ({
        label: name,
        detail: id === projects.autosave?.origin.id ? 'open' : DATES.format(savedAt),
        action: () => projects.openStored(id),
      })),
    },
  ]);
  const exampleMenu: MenuGroup[] = [
    {
      items: EXAMPLES.map(({ file, title, summary }) => ({
        label: title,
        detail: summary,
        action: () => projects.openExample(file),
      })),
    },
  ];

  const SAVE_LABELS = { saved: 'Saved', saving: 'Saving…', failed: 'Not saved' };
  const status = $derived(projects.autosave?.status ?? 'saving');
</script>

<header>
  <h1><img src={asset('/icon.svg')} alt="" width="20" height="20" /> Fieldwork</h1>
  <Menu
    label="File"
    groups={fileMenu}
    notices={editor.notices}
    onopen={async () => (stored = await projects.list())}
  />
  <Menu label="Examples" groups={exampleMenu} notices={editor.notices} />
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
  </div>
  <button
    class="button"
    title="Undo (Ctrl+Z)"
    aria-label="Undo"
    disabled={editor.history.past.length === 0}
    onclick={() => editor.undo()}
  >
    <Undo size={15} />
  </button>
  <button
    class="button"
    title="Redo (Ctrl+Shift+Z)"
    aria-label="Redo"
    disabled={editor.history.future.length === 0}
    onclick={() => editor.redo()}
  >
    <Redo size={15} />
  </button>
  <button class="button primary" onclick={() => (isSharing = true)}>
    <Share size={14} /> Share
  </button>
</header>

{#if isSharing}<ShareDialog {editor} onclose={() => (isSharing = false)} />{/if}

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

    &.failed {
      color: var(--error);
    }
  }

  .primary {
    margin-left: 6px;
    padding: 0 12px;
  }
</style>
