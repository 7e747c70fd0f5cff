<script lang="ts">
  import { formatBytes, plural } from '$lib/core/words';
  import type { ResultStore } from '$lib/storage/result-store';

  const { results }: { results: ResultStore } = $props();

  /** A page that is not served securely cannot ask. */
  const measure = (): Promise<[StorageEstimate | undefined, boolean | undefined, number]> =>
    Promise.all([navigator.storage?.estimate(), navigator.storage?.persisted(), results.count()]);

  let measured = $state.raw(measure());

  async function change(action: () => Promise<unknown>): Promise<void> {
    await action();
    measured = measure();
  }
</script>

{#await measured then [estimate, isPersistent, resultCount]}
  <section aria-label="Storage">
    <p>
      {#if estimate?.quota}
        {formatBytes(estimate.usage ?? 0)} of {formatBytes(estimate.quota)} used.
      {/if}
      {#if resultCount > 0}That includes {plural(resultCount, 'costly result')} kept to save time.{/if}
      {isPersistent
        ? 'The browser has promised to keep your work.'
        : 'The browser may clear its store when the disk is full, so save bundles of what matters.'}
    </p>
    {#if resultCount > 0}
      <button class="button solid" onclick={() => change(() => results.clear())}>
        Clear results
      </button>
    {/if}
    {#if isPersistent === false}
      <button class="button solid" onclick={() => change(() => navigator.storage.persist())}>
        Ask it to keep my work
      </button>
    {/if}
  </section>
{/await}

<style>
  section {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
    align-items: center;
    padding-top: 12px;
    border-top: 1px solid var(--line);
  }

  p {
    flex: 1 1 260px;
    color: var(--text-soft);
    font-size: 12px;
  }
</style>
