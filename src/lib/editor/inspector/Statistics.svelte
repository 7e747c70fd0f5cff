<script lang="ts">
  import {
    formatBytes,
    formatCount,
    formatDuration,
    formatNumber,
    labelFromName,
  } from '$lib/core/words';
  import type { Stats } from '$lib/graph/define-node';

  const { stats }: { stats: Stats } = $props();

  /** A statistic's name says its unit: times end in `Ms`, and `bytes` is a size. */
  function describe(name: string, value: Stats[string]): [string, string] {
    const label = labelFromName(name.replace(/Ms$/, ''));
    if (typeof value === 'string') return [label, value];
    if (typeof value !== 'number')
      return [label, value.map((each) => formatNumber(each)).join(', ')];
    if (name === 'bytes') return ['Size', formatBytes(value)];
    if (name.endsWith('Ms')) return [label, formatDuration(value)];
    return [label, Number.isInteger(value) ? formatCount(value) : formatNumber(value)];
  }
</script>

<dl>
  {#each Object.entries(stats) as [name, value] (name)}
    {@const [label, text] = describe(name, value)}
    <dt>{label}</dt>
    <dd>{text}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 3px 12px;
    font-size: 12px;
  }

  dt {
    color: var(--text-soft);
  }

  dd {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
</style>
