<script lang="ts">
  import Gamepad from '@lucide/svelte/icons/gamepad-2';
  import Image from '@lucide/svelte/icons/image';
  import Printer from '@lucide/svelte/icons/printer';
  import { untrack } from 'svelte';
  import Dialog from '../frame/Dialog.svelte';
  import type { Workbench } from '../state/workbench';
  import MeshExport from './MeshExport.svelte';
  import PictureExport from './PictureExport.svelte';
  import { ExportSubject } from './subject.svelte';

  const { workbench, onclose }: { workbench: Workbench; onclose: () => void } = $props();
  const { editor, panels, projects } = untrack(() => workbench);

  const PRESETS = [
    { value: 'game', icon: Gamepad, title: 'Game', summary: 'Few triangles, with baked maps' },
    { value: 'print', icon: Printer, title: 'Print', summary: 'A checked solid for a slicer' },
    { value: 'picture', icon: Image, title: 'Picture', summary: 'This view, at any size' },
  ] as const;

  const subject = new ExportSubject(editor);

  // A scene that moves would start the export over at every frame.
  if (editor.clock.isPlaying) editor.clock.toggle();
</script>

<Dialog title="Export" width={860} {onclose}>
  <div class="presets" role="radiogroup" aria-label="Preset">
    {#each PRESETS as { value, icon: Icon, title, summary } (value)}
      <label>
        <!-- svelte-ignore a11y_autofocus -->
        <input
          type="radio"
          name="preset"
          aria-label={title}
          {value}
          autofocus={value === panels.exportPreset}
          bind:group={panels.exportPreset}
        />
        <Icon size={20} strokeWidth={1.6} />
        <span><b>{title}</b> <small>{summary}</small></span>
      </label>
    {/each}
  </div>
  {#if editor.pause}
    <p class="message">This project is paused, so there is nothing to export yet.</p>
    <button class="button solid" onclick={() => projects.runPaused()}>Run it</button>
  {:else if panels.exportPreset === 'picture'}
    <PictureExport {workbench} {subject} {onclose} />
  {:else}
    {#key panels.exportPreset}
      <MeshExport {editor} {subject} preset={panels.exportPreset} {onclose} />
    {/key}
  {/if}
</Dialog>

<style>
  .presets {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 8px;
  }

  label {
    position: relative;
    display: flex;
    gap: 10px;
    align-items: center;
    padding: 7px 12px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: var(--raised);
    color: var(--text-soft);

    &:hover {
      background: var(--hover);
    }

    &:has(:checked) {
      border-color: var(--accent);
      background: var(--accent-soft);
      color: var(--accent);
    }

    &:has(:focus-visible) {
      outline: 1.5px solid var(--accent);
    }
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }

  b {
    color: var(--text);
    font-weight: 600;
  }

  small {
    display: block;
    color: var(--text-soft);
    font-size: 12px;
  }

  @media (max-width: 700px) {
    label {
      gap: 6px;
      justify-content: center;
      padding-inline: 4px;
    }

    small {
      display: none;
    }
  }
</style>
