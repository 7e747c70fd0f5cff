<!-- Rows of things that are kept, with one thing to do to each. -->
<script lang="ts">
  interface Row {
    readonly name: string;
    readonly detail: string;
    readonly action: () => void;
  }

  const { heading, verb, rows }: { heading: string; verb: string; rows: readonly Row[] } = $props();
</script>

{#if rows.length > 0}
  <section aria-label={heading}>
    <h3 class="heading">{heading}</h3>
    {#each rows as { name, detail, action }, index (index)}
      <div>
        <span class="truncate">{name}</span>
        <small class="truncate">{detail}</small>
        <button class="button solid" aria-label="{verb} {name}" onclick={action}>{verb}</button>
      </div>
    {/each}
  </section>
{/if}

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }

  div {
    display: flex;
    gap: 12px;
    align-items: center;
  }

  small {
    flex: 1;
    color: var(--text-soft);
    font-size: 12px;
  }
</style>
