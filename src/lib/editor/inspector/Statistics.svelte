<script lang="ts">
  import type { Stats } from '$lib/graph/define-node';
  import { own } from '$lib/graph/document';
  import { symbolFor, unitOf } from '$lib/graph/units';
  import { editorInContext } from '../state/context';
  import { describeStatistic } from './statistics';

  const { stats, units = {} }: { stats: Stats; units?: Readonly<Record<string, string>> } =
    $props();

  const editor = editorInContext();
  const unit = $derived(unitOf(editor.document));
</script>

<dl>
  {#each Object.entries(stats) as [name, value] (name)}
    {@const [label, text] = describeStatistic(name, value, symbolFor(own(units, name), unit))}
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
