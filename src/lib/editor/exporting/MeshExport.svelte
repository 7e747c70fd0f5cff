<!-- The game and print presets. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { untrack } from 'svelte';
  import { formatVector } from '$lib/core/describe';
  import { boxSize } from '$lib/core/geometry';
  import { LEGENDS } from '$lib/core/legend';
  import { formatBytes, formatCount, plural } from '$lib/core/words';
  import { meshBounds, triangleCount } from '$lib/mesh/mesh';
  import { downloadFiles, downloadName } from '../files/download-files';
  import LegendView from '../legends/LegendView.svelte';
  import type { Editor } from '../state/editor.svelte';
  import type { MeshPreset } from './chain';
  import ExportLayout from './ExportLayout.svelte';
  import MeshPreview from './MeshPreview.svelte';
  import MeshSettings from './MeshSettings.svelte';
  import Options from './Options.svelte';
  import { printedMillimeters, scaleFor } from './presets';
  import { HANDY_SIDE, printSizeWarning } from './print-size';
  import type { ReadyExport } from './report';
  import type { ExportSubject } from './subject.svelte';
  import { Trial } from './trial.svelte';

  interface Props {
    editor: Editor;
    subject: ExportSubject;
    preset: MeshPreset;
    onclose: () => void;
  }

  const { editor, subject, preset, onclose }: Props = $props();

  const VIEWS = [
    { value: 'colors', label: 'Colours' },
    { value: 'walls', label: 'Thin walls' },
  ] as const;

  const trial = untrack(() => new Trial(editor, subject, preset));
  const isPrint = $derived(preset === 'print');
  const report = $derived(trial.report);
  const ready = $derived(report?.status === 'ready' ? report : undefined);

  /** It stays in sight, faintly, while the next is worked out. */
  let last = $state.raw<ReadyExport>();
  let view = $state<'colors' | 'walls'>('colors');

  $effect.pre(() => {
    if (report?.status !== 'working') last = ready;
  });

  const mesh = $derived(last?.mesh);
  const shown = $derived((view === 'walls' && last?.check?.painted) || mesh);
  const extent = $derived(mesh && boxSize(meshBounds(mesh)));
  const longestSide = $derived(extent && Math.max(...extent));
  const millimeters = $derived(printedMillimeters(editor.project, trial.settings.scale));
  /** Width, depth and height. */
  const size = $derived(
    extent && [0, 2, 1].map((axis) => extent[axis] * (isPrint ? millimeters : millimeters / 1000)),
  );
  const sizeWarning = $derived(isPrint && size ? printSizeWarning(Math.max(...size)) : undefined);
  const warnings = $derived([
    ...(editor.section
      ? [
          'The section is only a way of looking, and the file is whole. A blocking plane cuts the file too.',
        ]
      : []),
    ...(last?.warnings ?? []),
  ]);

  function save(): void {
    const { files } = ready!;
    trial.keep();
    onclose();
    void editor.notices.attempt(async () => {
      await downloadFiles(files);
      editor.notices.info(`Exported ${downloadName(files)}. Its nodes are in the graph.`);
    });
  }
</script>

<ExportLayout>
  {#snippet preview()}
    <div class="picture" class:stale={!ready} class:gone={!shown}>
      <MeshPreview mesh={shown} from={editor.camera} />
    </div>
    {#if report?.status === 'working'}
      <div class="popup work">
        <span class="truncate">{report.text}</span>
        {#if report.fraction}
          <progress aria-label="Export progress" value={report.fraction}></progress>
        {:else}
          <progress aria-label="Export progress"></progress>
        {/if}
      </div>
    {:else if !ready}
      <p class="nothing">{report ? 'No preview' : 'There is nothing solid to export.'}</p>
    {:else if ready.check}
      <div class="views"><Options label="Preview shows" options={VIEWS} bind:value={view} /></div>
      {#each view === 'walls' ? (LEGENDS.of(ready.check.painted) ?? []) : [] as legend, index (index)}
        <div class="toolbar legend"><LegendView {legend} /></div>
      {/each}
    {/if}
  {/snippet}
  {#snippet facts()}
    <div class:stale={!ready}>
      <dt>Triangles</dt>
      <dd>{mesh ? formatCount(triangleCount(mesh)) : '–'}</dd>
    </div>
    <div class:stale={!ready}>
      <dt>Width × depth × height</dt>
      <dd>{size ? `${formatVector(size, ' × ', 4)} ${isPrint ? 'mm' : 'm'}` : '–'}</dd>
    </div>
    <div class:stale={!ready}>
      <dt>
        {last && last.files.length > 1
          ? `Size of ${plural(last.files.length, 'file')}`
          : 'File size'}
      </dt>
      <dd>
        {last ? formatBytes(last.files.reduce((sum, { bytes }) => sum + bytes.length, 0)) : '–'}
      </dd>
    </div>
  {/snippet}
  {#snippet settings()}
    <MeshSettings {editor} {subject} {preset} {trial} {longestSide} />
  {/snippet}
  {#snippet messages()}
    {#if report?.status === 'stopped'}
      {@const { id, text } = report}
      <p class="message error">{text}</p>
      <button class="button solid" onclick={() => editor.engine.retry(id)}>Try again</button>
    {:else if last}
      {#if sizeWarning}
        <p class="message warning">
          {sizeWarning}
          <button
            class="button solid"
            onclick={() =>
              (trial.settings.scale = scaleFor(editor.project, longestSide!, HANDY_SIDE))}
          >
            Make it {HANDY_SIDE} mm
          </button>
        </p>
      {/if}
      {#each warnings as warning (warning)}<p class="message warning" class:outdated={!ready}>
          {warning}
        </p>{/each}
      {#if !sizeWarning && warnings.length === 0}
        <p class="message good" class:outdated={!ready}>
          {last.check ? 'Checked, and ready to slice.' : 'Nothing is left out.'}
        </p>
      {/if}
    {/if}
  {/snippet}
  {#snippet footer()}
    <p>It adds nodes to the graph, so that <code>fieldwork run</code> can repeat it.</p>
    <button class="button solid" onclick={onclose}>Cancel</button>
    <button class="button primary" disabled={!ready} onclick={save}>
      <Download size={14} />
      <span class="truncate">Download {last ? downloadName(last.files) : ''}</span>
    </button>
  {/snippet}
</ExportLayout>

<style>
  .picture {
    position: absolute;
    inset: 0;
    border-radius: inherit;
    transition: opacity 0.15s;

    &.stale {
      opacity: 0.35;
    }

    &.gone {
      visibility: hidden;
    }
  }

  .stale dd {
    color: var(--text-faint);
  }

  .work {
    z-index: 1;
    display: grid;
    gap: 8px;
    width: min(260px, 80cqw);
    padding: 10px 14px 14px;

    progress {
      width: 100%;
    }
  }

  .nothing {
    color: var(--text-soft);
  }

  .views {
    position: absolute;
    top: 8px;
    left: 8px;
  }

  .legend {
    right: 8px;
    bottom: 8px;
    padding: 6px 9px;
  }

  .good {
    color: var(--good);
  }

  .message.outdated {
    color: var(--text-soft);
  }

  .message .button {
    display: flex;
    height: 24px;
    margin-top: 6px;
  }
</style>
