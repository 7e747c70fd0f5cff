<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '$lib/core/words';
  import type { BackendName } from '$lib/gpu/backend';
  import { MAX_PICTURE_SIDE } from '$lib/render/snapshot';
  import { takePicture } from '$lib/render/take-picture';
  import { tracesPaths, type View } from '$lib/render/view';
  import { download } from '../files/browser-files';
  import Dialog from '../frame/Dialog.svelte';

  interface Props {
    view: View;
    name: string;
    backend?: BackendName;
    onclose: () => void;
  }

  const { view, name, backend, onclose }: Props = $props();

  let width = $state(1920);
  let height = $state(untrack(() => Math.round((1920 * view.size[1]) / view.size[0])));
  let samples = $state(untrack(() => (tracesPaths(view.look) ? 256 : 8)));
  let done = $state<number>();
  let failure = $state('');
  let isClosed = false;

  async function draw(event: SubmitEvent): Promise<void> {
    event.preventDefault();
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
      download(`${name}.png`, png);
      onclose();
    } catch (error) {
      [done, failure] = [undefined, messageOf(error)];
    }
  }

  function close(): void {
    isClosed = true;
    onclose();
  }
</script>

<Dialog title="Export picture" onclose={close}>
  <form onsubmit={draw}>
    <label>
      Width <input
        class="input"
        type="number"
        required
        min="1"
        max={MAX_PICTURE_SIDE}
        bind:value={width}
      />
    </label>
    <label>
      Height <input
        class="input"
        type="number"
        required
        min="1"
        max={MAX_PICTURE_SIDE}
        bind:value={height}
      />
    </label>
    <label>
      Samples a pixel <input
        class="input"
        type="number"
        required
        min="1"
        max="9999"
        bind:value={samples}
      />
    </label>
    {#if done === undefined}
      <button class="button primary">Save PNG</button>
    {:else}
      <progress aria-label="Drawing" value={done}></progress>
      <button class="button solid" type="button" onclick={close}>Cancel</button>
    {/if}
  </form>
  {#if failure}<p class="message error">{failure}</p>{/if}
</Dialog>

<style>
  form {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 14px 10px;
    align-items: center;
  }

  label {
    color: var(--text-soft);
  }

  input {
    margin-top: 4px;
    color: var(--text);
  }

  progress {
    grid-column: span 2;
    width: 100%;
  }

  button {
    grid-column: 3;
  }
</style>
