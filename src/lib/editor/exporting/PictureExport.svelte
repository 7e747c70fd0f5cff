<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { onDestroy, untrack } from 'svelte';
  import { formatNumber, messageOf } from '$lib/core/words';
  import { MAX_PICTURE_SIDE } from '$lib/render/snapshot';
  import { takePicture } from '$lib/render/take-picture';
  import { SHADED, tracesPaths } from '$lib/render/view';
  import { download } from '../files/browser-files';
  import { fileStem } from '../files/save-files';
  import type { Workbench } from '../state/workbench';
  import ExportLayout from './ExportLayout.svelte';
  import { keepView } from './keep-view';
  import NumberSetting from './NumberSetting.svelte';
  import Options from './Options.svelte';
  import Preview from './Preview.svelte';
  import type { ExportSubject } from './subject.svelte';

  interface Props {
    workbench: Workbench;
    subject: ExportSubject;
    onclose: () => void;
  }

  const { workbench, subject, onclose }: Props = $props();
  const { editor, panels } = untrack(() => workbench);

  const SIDE = { min: 1, max: MAX_PICTURE_SIDE, integer: true };
  const PRINTED_PIXELS_A_CM = 300 / 2.54;

  const { view: shown, backend } = panels.viewport.shown();
  const isTraced = tracesPaths(shown.look);
  let width = $state(1920);
  let height = $state(Math.round((1920 * shown.size[1]) / shown.size[0]));
  let samples = $state(isTraced ? 256 : 8);
  let keepsView = $state(false);
  let done = $state<number>();
  let failure = $state('');
  let isClosed = false;

  const view = $derived({
    ...shown,
    scene: subject.parts ? (subject.scene ?? editor.scene) : (subject.whole ?? editor.scene),
  });
  const sketch = $derived(isTraced ? { ...view, look: SHADED } : view);

  const command = $derived([
    'fieldwork render GRAPH',
    ' --out FILE.png',
    ` --size ${width}x${height}`,
    ` --samples ${samples}`,
    ...(isTraced ? [` --mode ${shown.look?.mode}`] : []),
  ]);

  onDestroy(() => (isClosed = true));

  async function save(): Promise<void> {
    [done, failure] = [0, ''];
    try {
      const { png } = await takePicture(
        { ...view, size: [width, height] },
        samples,
        backend,
        (fraction) => {
          if (isClosed) throw new Error('Cancelled.');
          done = fraction;
        },
      );
      if (isClosed) return;
      download(`${fileStem(editor)}.png`, png);
      if (keepsView) {
        editor.leaveTo(0);
        editor.apply((document) => keepView(document, view.camera));
      }
      onclose();
    } catch (error) {
      [done, failure] = [undefined, messageOf(error)];
    }
  }
</script>

<ExportLayout>
  {#snippet preview()}
    <div
      class="frame"
      style:aspect-ratio="{width} / {height}"
      style:width="min(100cqw, {(100 * width) / height}cqh)"
    >
      <Preview viewFor={() => sketch} />
    </div>
  {/snippet}
  {#snippet facts()}
    <div>
      <dt>Pixels</dt>
      <dd>{width} × {height}</dd>
    </div>
    <div>
      <dt>Printed at 300 dpi</dt>
      <dd>
        {[width, height].map((side) => formatNumber(side / PRINTED_PIXELS_A_CM, 3)).join(' × ')} cm
      </dd>
    </div>
    <div>
      <dt>Light</dt>
      <dd>{isTraced ? 'Path traced' : 'Real time'}</dd>
    </div>
  {/snippet}
  {#snippet settings()}
    <div class="setting">
      <span>What</span>
      <Options
        label="What to export"
        options={subject.options}
        bind:value={() => subject.choice, (choice) => subject.choose(choice)}
      />
    </div>
    <NumberSetting
      label="Width"
      unit="px"
      limits={SIDE}
      value={width}
      onchange={(value) => (width = value)}
    />
    <NumberSetting
      label="Height"
      unit="px"
      limits={SIDE}
      value={height}
      onchange={(value) => (height = value)}
    />
    <NumberSetting
      label="Samples a pixel"
      limits={{ min: 1, max: 9999, integer: true }}
      value={samples}
      onchange={(value) => (samples = value)}
    />
    <label class="keep">
      <input type="checkbox" bind:checked={keepsView} /> Keep this view in a Camera node
    </label>
  {/snippet}
  {#snippet messages()}
    {#if failure}<p class="message error">{failure}</p>{/if}
    {#if subject.isAwaited}
      <p class="message warning">
        The scene is still being worked out, and the picture would show it as it is now.
      </p>
    {/if}
    {#if isTraced}<p class="message">
        The preview is drawn in real time. The file is path traced.
      </p>{/if}
    {#if keepsView}
      <p class="message">
        To draw the whole scene from here again:
        <code>
          {#each command as words (words)}<span>{words}</span>{/each}
        </code>
      </p>
    {/if}
  {/snippet}
  {#snippet footer()}
    {#if done !== undefined}<progress aria-label="Drawing" value={done}></progress>{/if}
    <button class="button solid" onclick={onclose}>Cancel</button>
    <button class="button primary" disabled={done !== undefined} onclick={save}>
      <Download size={14} /> Save PNG
    </button>
  {/snippet}
</ExportLayout>

<style>
  .frame {
    position: relative;
  }

  .keep {
    display: flex;
    gap: 6px;
    align-items: center;
    padding-top: 4px;
    color: var(--text-soft);
  }

  code {
    display: block;
    margin-top: 4px;
    color: var(--text);
    user-select: all;

    span {
      display: inline-block;
      white-space: pre;
    }
  }

  progress {
    flex: 1;
  }
</style>
