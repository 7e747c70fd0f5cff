<script lang="ts">
  import { untrack } from 'svelte';
  import { baseName } from '$lib/core/paths';
  import { formatBytes, listWords, messageOf } from '$lib/core/words';
  import { packInBackground } from '$lib/storage/pack-in-background';
  import { bundleOf } from '../files/project-files';
  import { saveBundleFile } from '../files/save-files';
  import type { Workbench } from '../state/workbench';
  import Dialog from './Dialog.svelte';

  const { workbench, onclose }: { workbench: Workbench; onclose: () => void } = $props();
  const { editor } = untrack(() => workbench);

  /** Chat and mail programs start to cut links at about this length. */
  const SAFE_LENGTH = 8000;
  const SHOWN_LENGTH = 200;

  const bundle = bundleOf(editor);
  const link = packInBackground((packers) => packers.createLink(bundle));
  const isLocal = ['127.0.0.1', 'localhost'].includes(location.hostname);
  let copied = $state('');
  let isPacking = $state(false);

  async function copy(address: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(address);
      copied = 'Copied';
    } catch {
      copied = 'The browser refused. Select the link and copy it.';
    }
  }

  async function saveBundle(): Promise<void> {
    isPacking = true;
    await editor.notices.attempt(() => saveBundleFile(editor));
    isPacking = false;
  }
</script>

<Dialog title="Share “{bundle.document.name}”" {onclose}>
  {#await link}
    <p>Packing the link…</p>
  {:then { fragment, leftOut }}
    {@const address = location.origin + location.pathname + fragment}
    <p>The link itself holds the project, in {formatBytes(address.length)}. Nothing is uploaded.</p>
    <div class="row">
      <!-- A field with a megabyte of text in it would stall the page, so it shows the start and copies all. -->
      <input
        class="input"
        aria-label="Link"
        readonly
        value={address.length > SAFE_LENGTH ? `${address.slice(0, SHOWN_LENGTH)}…` : address}
        onfocus={(event) => event.currentTarget.select()}
        oncopy={(event) => {
          event.preventDefault();
          event.clipboardData?.setData('text/plain', address);
        }}
      />
      <button class="button primary" onclick={() => copy(address)}>Copy link</button>
    </div>
    {#if copied}<p role="status">{copied}</p>{/if}
    {#if leftOut.length > 0}
      <p class="message warning">
        {listWords(leftOut.map(baseName))}
        {leftOut.length > 1 ? 'do' : 'does'} not fit in a link, so whoever opens it will be asked for
        {leftOut.length > 1 ? 'them' : 'it'}. Send a bundle to share everything.
      </p>
    {:else if address.length > SAFE_LENGTH}
      <p class="message">
        Chat and mail programs may cut a link this long. A bundle is safer there.
      </p>
    {/if}
    {#if isLocal}<p class="message">
        This address is on your own machine. The link opens wherever Fieldwork runs at the same one.
      </p>{/if}
  {:catch error}
    <p class="message error">{messageOf(error)}</p>
  {/await}
  <div class="row bundle">
    <p>A bundle is one file with the graph and all its files.</p>
    <button class="button solid" disabled={isPacking} onclick={saveBundle}>
      {isPacking ? 'Packing…' : 'Download bundle'}
    </button>
  </div>
</Dialog>

<style>
  .row {
    display: flex;
    gap: 8px;
    align-items: center;
    justify-content: space-between;
  }

  p:not(.message) {
    color: var(--text-soft);
  }

  .bundle {
    padding-top: 14px;
    border-top: 1px solid var(--line);
  }
</style>
