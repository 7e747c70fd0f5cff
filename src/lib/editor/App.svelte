<script lang="ts">
  import '@fontsource-variable/inter/wght.css';
  import './theme.css';

  import { onMount, untrack } from 'svelte';
  import { replaceState } from '$app/navigation';
  import { requestAdapter } from '$lib/gpu/device';
  import { isLink } from '$lib/storage/names';
  import GraphCanvas from './canvas/GraphCanvas.svelte';
  import { onClipboard } from './commands/clipboard';
  import { KeyRouter } from './commands/key-router';
  import { ALL_COMMANDS } from './commands/palettes';
  import { backUpAction } from './files/back-up-action';
  import { openFiles } from './files/open-files';
  import { bundleOf } from './files/project-files';
  import DropTarget from './frame/DropTarget.svelte';
  import Layout from './frame/Layout.svelte';
  import NoticeList from './frame/NoticeList.svelte';
  import Opening from './frame/Opening.svelte';
  import Overlays from './frame/Overlays.svelte';
  import { later } from './frame/later.svelte';
  import StatusLine from './frame/StatusLine.svelte';
  import TopBar from './frame/TopBar.svelte';
  import Inspector from './inspector/Inspector.svelte';
  import { provideEditor } from './state/context';
  import { DiskFile } from './state/disk-file.svelte';
  import { Editor } from './state/editor.svelte';
  import { Library } from './state/library.svelte';
  import { keepOffline } from './state/offline';
  import { Panels } from './state/panels.svelte';
  import { warnOnceOfLoss } from './state/persistence';
  import { Projects } from './state/projects.svelte';
  import { Display } from './viewport/display.svelte';
  import ViewportPane from './viewport/ViewportPane.svelte';

  const VIEW_REST_MS = 300;
  /** Housekeeping waits until the first picture has had the machine to itself. */
  const CHORES_MS = 2500;

  const { startWorker }: { startWorker: () => Worker } = $props();

  const editor = provideEditor(new Editor(() => startWorker()));
  // The GPU and the store of results take a while to wake, and do so while the project opens.
  void Promise.allSettled([requestAdapter(), editor.keptResults.count()]);

  const projects = new Projects(editor);
  const library = new Library(editor, projects);
  const panels = new Panels();
  const display = new Display();
  const { notices } = editor;
  const projectId = $derived(projects.autosave?.origin.id ?? '');
  const isStored = $derived(Boolean(projects.autosave?.origin.revision));
  const diskFile = $derived(new DiskFile(projectId, notices));
  const workbench = {
    editor,
    projects,
    library,
    panels,
    get diskFile() {
      return diskFile;
    },
  };

  const isSaving = $derived(
    (projects.autosave?.status ?? 'saved') !== 'saved' || diskFile.status === 'saving',
  );

  /** Once a link is a project, its address goes, or a reload would make another. */
  async function withLink(open: (link: string | undefined) => Promise<void>): Promise<void> {
    const link = isLink(location.hash) ? location.hash : undefined;
    await notices.attempt(() => open(link));
    const isSaved = await projects.autosave?.flush();
    // eslint-disable-next-line svelte/no-navigation-without-resolve -- it is this page's own address
    if (link && isSaved) replaceState(location.pathname + location.search, {});
  }

  onMount(async () => {
    document.getElementById('loading')?.remove();
    await withLink((link) => projects.start(link));
    await library.refresh();
    setTimeout(() => void Promise.allSettled([keepOffline(notices), projects.tidy()]), CHORES_MS);
  });

  $effect(() => {
    if (editor.isSettled && display.status.phase === 'done') later.load();
  });

  $effect(() => {
    void editor.project;
    untrack(() => {
      projects.save();
      diskFile.request(() => bundleOf(editor));
    });
  });

  $effect(() => {
    const opened = diskFile;
    void opened.found.then(() => opened === diskFile && opened.request(() => bundleOf(editor)));
  });

  $effect(() => {
    if (isStored) untrack(() => void warnOnceOfLoss(notices, backUpAction(workbench)));
  });

  $effect(() => {
    void projects.autosave?.origin;
    untrack(() => void projects.rememberView());
  });

  $effect(() => {
    void [editor.camera, projects.autosave?.origin];
    const { scene, picture } = display.thumbnail ?? {};
    const isCurrent =
      scene?.field === editor.scene.field &&
      scene?.meshes[0] === editor.scene.meshes[0] &&
      scene?.models[0] === editor.scene.models[0];
    const timer = setTimeout(
      () => void projects.rememberView(isCurrent ? picture : undefined),
      VIEW_REST_MS,
    );
    return () => clearTimeout(timer);
  });

  $effect(() => {
    if (projects.autosave?.status !== 'failed') return;
    const text = `Your changes are not being saved. ${projects.autosave.failure} Use File › Save bundle to keep them.`;
    untrack(() => notices.error(text));
  });

  const isOpen = $derived(projects.autosave !== undefined);
  $effect(() => {
    if (isOpen) return new KeyRouter(workbench, ALL_COMMANDS).listen();
  });

  const onclipboard = (event: ClipboardEvent): void =>
    projects.autosave && onClipboard(workbench, event);
</script>

<svelte:head><title>{editor.document.name} · Fieldwork</title></svelte:head>

<svelte:window
  oncopy={onclipboard}
  oncut={onclipboard}
  onpaste={onclipboard}
  onpointermove={() => display.status.frameMs > 0 && later.load()}
  onfocus={() => Promise.all([library.refresh(), projects.follow()])}
  onhashchange={() => withLink(async (link) => (link ? projects.openLink(link) : undefined))}
  onbeforeunload={(event) => isSaving && event.preventDefault()}
/>

{#if projects.autosave}
  <div class="app" data-loaded={later.loaded && ''}>
    <TopBar {workbench} />
    <Layout {panels}>
      {#snippet viewport()}
        <ViewportPane {workbench} {display} />
      {/snippet}
      {#snippet graph()}<GraphCanvas {workbench} />{/snippet}
      {#snippet outliner()}{#if later.loaded}<later.loaded.Outliner {workbench} />{/if}{/snippet}
      {#snippet inspector(isNarrow)}<Inspector {workbench} {isNarrow} />{/snippet}
    </Layout>
    <StatusLine {workbench} {display} />
  </div>
  <Overlays {workbench} />
  <DropTarget ondrop={(files) => notices.attempt(() => openFiles(workbench, files))} />
{/if}
{#if projects.linkStage ?? !projects.autosave}<Opening
    stage={projects.linkStage ?? 'Opening'}
  />{/if}
{#if !notices.isHosted}<NoticeList {notices} />{/if}

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100dvh;
  }
</style>
