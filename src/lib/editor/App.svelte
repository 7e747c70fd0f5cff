<script lang="ts">
  import '@fontsource-variable/inter/wght.css';
  import './theme.css';
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { onMount, untrack } from 'svelte';
  import { replaceState } from '$app/navigation';
  import { isLink } from '$lib/storage/link';
  import GraphCanvas from './canvas/GraphCanvas.svelte';
  import { openFiles } from './files/open-files';
  import { saveGraphFile } from './files/save-files';
  import DropTarget from './frame/DropTarget.svelte';
  import NoticeList from './frame/NoticeList.svelte';
  import StatusLine from './frame/StatusLine.svelte';
  import TopBar from './frame/TopBar.svelte';
  import Inspector from './inspector/Inspector.svelte';
  import { Editor } from './state/editor.svelte';
  import { Projects } from './state/projects.svelte';
  import { Display } from './viewport/display.svelte';
  import ViewportPane from './viewport/ViewportPane.svelte';

  const CAMERA_REST_MS = 300;

  const editor = new Editor();
  const projects = new Projects(editor);
  const display = new Display();
  const { notices } = editor;

  /** Once a link is a project, its address goes, or a reload would make another. */
  async function withLink(open: (link: string | undefined) => Promise<void>): Promise<void> {
    const link = isLink(location.hash) ? location.hash : undefined;
    await notices.attempt(() => open(link));
    const isSaved = await projects.autosave?.flush();
    // eslint-disable-next-line svelte/no-navigation-without-resolve -- it is this page's own address
    if (link && isSaved) replaceState(location.pathname + location.search, {});
  }

  onMount(() => void withLink((link) => projects.start(link)));

  $effect(() => {
    void editor.document;
    untrack(() => projects.save());
  });

  $effect(() => {
    void projects.autosave?.origin;
    untrack(() => void projects.rememberView());
  });

  $effect(() => {
    void editor.camera;
    const timer = setTimeout(() => void projects.rememberView(), CAMERA_REST_MS);
    return () => clearTimeout(timer);
  });

  $effect(() => {
    if (projects.autosave?.status !== 'failed') return;
    const text = `Your changes are not being saved. ${projects.autosave.failure} Use File › Save bundle to keep them.`;
    untrack(() => notices.error(text));
  });

  function onkeydown(event: KeyboardEvent): void {
    const isTyping = event.target instanceof HTMLInputElement && event.target.type === 'text';
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    if (key === 's') saveGraphFile(editor);
    else if (!isTyping && key === 'z' && !event.shiftKey) editor.undo();
    else if (!isTyping && (key === 'z' || key === 'y')) editor.redo();
    else return;
    event.preventDefault();
  }
</script>

<svelte:head><title>{editor.document.name} · Fieldwork</title></svelte:head>

<svelte:window
  {onkeydown}
  onhashchange={() => withLink(async (link) => (link ? projects.openLink(link) : undefined))}
  onbeforeunload={(event) =>
    projects.autosave && projects.autosave.status !== 'saved' && event.preventDefault()}
/>

{#if projects.autosave}
  <div class="app">
    <TopBar {editor} {projects} />
    <main>
      <PaneGroup direction="horizontal" autoSaveId="fieldwork.columns">
        <Pane minSize={30}>
          <PaneGroup direction="vertical" autoSaveId="fieldwork.rows">
            <Pane defaultSize={56} minSize={12}>
              <ViewportPane {editor} {display} onresume={() => projects.runPaused()} />
            </Pane>
            <PaneResizer aria-label="Resize the viewport and the graph" />
            <Pane minSize={12}><GraphCanvas {editor} /></Pane>
          </PaneGroup>
        </Pane>
        <PaneResizer aria-label="Resize the inspector" />
        <Pane defaultSize={Math.min(Math.round(31000 / innerWidth), 45)} minSize={10}>
          <Inspector {editor} />
        </Pane>
      </PaneGroup>
    </main>
    <StatusLine {editor} {display} />
  </div>
  <DropTarget ondrop={(files) => notices.attempt(() => openFiles(editor, projects, files))} />
{/if}
<NoticeList {notices} />

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100dvh;
  }

  main :global([data-pane-resizer]) {
    position: relative;
    z-index: 2;
    flex: 0 0 1px;
    background: var(--line);

    &::after {
      content: '';
      position: absolute;
      inset: -3px;
    }

    &:hover {
      background: var(--accent);
    }
  }
</style>
