<!-- Whichever dialog or palette is open. All but the palette load when first asked for. -->
<script lang="ts">
  import Palette from '../palette/Palette.svelte';
  import type { Workbench } from '../state/workbench';

  const { workbench }: { workbench: Workbench } = $props();
  const { editor, panels } = $derived(workbench);

  const DIALOGS = {
    projects: () => import('../browser/ProjectBrowser.svelte'),
    shortcuts: () => import('../help/ShortcutSheet.svelte'),
    help: () => import('../help/NodeHelp.svelte'),
    share: () => import('./ShareDialog.svelte'),
    group: () => import('./GroupDialog.svelte'),
  };

  function close(): void {
    panels.dialog = undefined;
    panels.canvas.focus();
  }

  function load(name: keyof typeof DIALOGS): ReturnType<(typeof DIALOGS)[typeof name]> {
    const loading = DIALOGS[name]();
    loading.catch(() => {
      editor.notices.error(
        'That part of Fieldwork could not be loaded. Check the connection, and reload.',
      );
      close();
    });
    return loading;
  }
</script>

{#if panels.dialog}
  {#await load(panels.dialog) then { default: Open }}<Open {workbench} onclose={close} />{/await}
{/if}
{#if panels.picking}
  {#key panels.picking}
    <Palette
      picking={panels.picking}
      onclose={(choice) => {
        panels.picking = undefined;
        if (choice) void editor.notices.attempt(choice.action);
      }}
    />
  {/key}
{/if}
