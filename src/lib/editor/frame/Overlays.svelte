<!-- Whichever dialog or palette is open. -->
<script lang="ts">
  import type { Workbench } from '../state/workbench';
  import { DIALOGS, NOT_LOADED, PARTS } from './parts';

  const { workbench }: { workbench: Workbench } = $props();
  const { editor, panels } = $derived(workbench);

  function close(): void {
    panels.dialog = panels.picking = undefined;
    panels.canvas.focus();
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
{#if panels.picking}
  {#await watched(PARTS.palette()) then { default: Palette }}
    {#key panels.picking}
      <Palette
        picking={panels.picking}
        onclose={(choice) => {
          panels.picking = undefined;
          if (choice) void editor.notices.attempt(choice.action);
        }}
      />
    {/key}
  {/await}
{/if}
