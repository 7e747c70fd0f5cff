<script lang="ts">
  import type { Hint } from './hints';

  const { heading, hints }: { heading: string; hints: readonly Hint[] } = $props();
</script>

<section>
  <h3 class="heading">{heading}</h3>
  {#each hints as [effect, action] (effect)}
    <p><span>{effect}</span> <kbd>{action}</kbd></p>
  {/each}
</section>

<style>
  p {
    display: flex;
    gap: 8px;
    align-items: center;
    justify-content: space-between;
    color: var(--text-soft);
  }

  kbd {
    padding: 1px 7px;
    border-radius: 4px;
    background: var(--raised);
    color: var(--text);
    font: inherit;
    font-size: 11.5px;
    white-space: nowrap;
  }
</style>
