<!-- Whichever dialog or palette is open. -->
<script lang="ts">
  import type { Workbench } from '../state/workbench';
  import { later, NOT_LOADED } from './later.svelte';

  const { workbench }: { workbench: Workbench } = $props();
  const { editor, panels } = $derived(workbench);

  const DIALOGS = {
    projects: () => import('../browser/ProjectBrowser.svelte'),
    examples: () => import('../browser/Gallery.svelte'),
    shortcuts: () => import('../help/ShortcutSheet.svelte'),
    help: () => import('../help/NodeHelp.svelte'),
    share: () => import('./ShareDialog.svelte'),
    export: () => import('../exporting/ExportDialog.svelte'),
    group: () => import('./GroupDialog.svelte'),
  };

  $effect(() => panels.picking && later.load(editor.notices));

  function close(): void {
    panels.dialog = undefined;
    panels.focusPane();
  }

  function watched<T extends Promise<unknown>>(loading: T): T {
    loading.catch(() => {
      editor.notices.error(NOT_LOADED);
      close();
    });
    return loading;
  }
</script>

{#if panels.dialog}
  {#await watched(DIALOGS[panels.dialog]()) then { default: Open }}<Open
      {workbench}
      onclose={close}
    />{/await}
{/if}
{#if panels.picking && later.loaded}
  {#key panels.picking}
    <later.loaded.Palette
      picking={panels.picking}
      onclose={(choice) => {
        panels.picking = undefined;
        if (choice) void editor.notices.attempt(choice.action);
      }}
    />
  {/key}
{/if}
