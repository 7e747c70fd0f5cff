<script lang="ts">
  import { untrack } from 'svelte';
  import { formatNumber } from '$lib/core/words';
  import type { Editor } from '../state/editor.svelte';
  import { type MeshPreset } from './chain';
  import NumberSetting from './NumberSetting.svelte';
  import Options from './Options.svelte';
  import { FORMATS, printedMillimeters, safeStem, scaleFor } from './presets';
  import type { ExportSubject } from './subject.svelte';
  import type { Trial } from './trial.svelte';

  interface Props {
    editor: Editor;
    subject: ExportSubject;
    preset: MeshPreset;
    trial: Trial;
    /** Of the model, once it is known. */
    longestSide: number | undefined;
  }

  const { editor, subject, preset, trial, longestSide }: Props = $props();
  const { settings } = untrack(() => trial);

  type Choices = Readonly<Record<number, string>>;

  const RESOLUTIONS: Choices = {
    64: '64, a draft',
    128: '128',
    256: '256, fine',
    512: '512, very fine',
    1024: '1024, slow',
  };
  const MAP_SIZES: Choices = Object.fromEntries(
    [256, 512, 1024, 2048, 4096].map((side) => [side, `${side} × ${side}`]),
  );
  const LEVELS: Choices = { 1: 'One', 2: 'Two', 3: 'Three', 4: 'Four' };

  const formats = $derived(FORMATS[preset].map((value) => ({ value, label: value.toUpperCase() })));
  const printedSide = $derived(
    longestSide &&
      Number((longestSide * printedMillimeters(editor.project, settings.scale)).toPrecision(4)),
  );
  const ratio = $derived(
    settings.scale < 1
      ? `1:${formatNumber(1 / settings.scale, 3)}`
      : `${formatNumber(settings.scale, 3)}:1`,
  );
</script>

<!-- A value that was set on the node is offered too. -->
{#snippet choice(label: string, name: 'resolution' | 'mapSize' | 'levels', choices: Choices)}
  <label class="setting">
    <span>{label}</span>
    <select class="input" aria-label={label} bind:value={settings[name]}>
      {#each Object.entries( { [settings[name]]: settings[name], ...choices } ) as [value, text] (value)}
        <option value={Number(value)}>{text}</option>
      {/each}
    </select>
  </label>
{/snippet}

<div class="setting">
  <span>What</span>
  <Options
    label="What to export"
    options={subject.options}
    bind:value={() => subject.choice, (choice) => subject.choose(choice)}
  />
</div>
<label class="setting">
  <span>Name</span>
  <input
    class="input"
    autocomplete="off"
    value={settings.stem}
    onchange={({ currentTarget }) =>
      (currentTarget.value = settings.stem = safeStem(currentTarget.value))}
  />
</label>
<div class="setting">
  <span>Format</span>
  <Options label="Format" options={formats} bind:value={settings.format} />
</div>
{#if trial.hasField}{@render choice('Resolution', 'resolution', RESOLUTIONS)}{/if}
{#if preset === 'print'}
  <NumberSetting
    label="Longest side"
    unit="mm"
    limits={{ min: 0.1, max: 1e5 }}
    value={printedSide}
    onchange={(side) => (settings.scale = scaleFor(editor.project, longestSide!, side))}
  />
  {#if settings.scale !== 1}
    <div class="setting">
      <span>Scale</span>
      <div class="scale">
        {ratio}
        <button class="button solid" onclick={() => (settings.scale = 1)}>Real size</button>
      </div>
    </div>
  {/if}
  <NumberSetting
    label="Thinnest wall"
    unit="mm"
    limits={{ min: 0.01, max: 100 }}
    value={settings.thinnestWall}
    onchange={(thickness) => (settings.thinnestWall = thickness)}
  />
{:else if trial.hasField}
  <NumberSetting
    label="Most triangles"
    limits={{ min: 4, max: 1e7, integer: true }}
    value={settings.triangles}
    onchange={(count) => (settings.triangles = count)}
  />
  {@render choice('Maps', 'mapSize', MAP_SIZES)}
  {#if settings.format === 'glb'}{@render choice('Levels of detail', 'levels', LEVELS)}{/if}
{/if}
{#if trial.hasMeshes}
  <p>The scene’s meshes go into the file as they are.</p>
{/if}

<style>
  .scale {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding-left: 9px;

    .button {
      height: 26px;
    }
  }

  p {
    color: var(--text-faint);
    font-size: 12px;
  }
</style>
