<script lang="ts">
  import type { Legend } from '$lib/core/legend';
  import { formatNumber } from '$lib/core/words';
  import { symbolFor, unitOf, withSymbol } from '$lib/graph/units';
  import { editorInContext } from '../state/context';

  const { legend }: { legend: Legend } = $props();
  const editor = editorInContext();
  const unit = $derived(unitOf(editor.project));
  const { title, ramp, swatches = [] } = $derived(legend);

  const marks = $derived(
    (ramp?.marks ?? []).map((mark, index, all) =>
      withSymbol(
        formatNumber(mark, 3),
        index === all.length - 1 ? symbolFor(ramp?.unit, unit) : '',
      ),
    ),
  );
</script>

<figure>
  <figcaption>{title}</figcaption>
  {#if ramp}
    <div class="ramp" style:background="linear-gradient(90deg, {ramp.colors.join()})"></div>
    <div class="marks">
      {#each marks as mark, index (index)}<span>{mark}</span>{:else}Each has its own scale{/each}
    </div>
  {/if}
  {#if swatches.length > 0}
    <ul>
      {#each swatches as { color, label }, index (index)}
        <li class:named={label}><i style:background={color}></i>{label}</li>
      {/each}
    </ul>
  {/if}
</figure>

<style>
  figure {
    display: grid;
    gap: 2px;
    margin: 0;
    color: var(--text-soft);
    font-size: 11.5px;
    font-variant-numeric: tabular-nums;
  }

  figcaption {
    color: var(--text);
  }

  .ramp {
    min-width: 150px;
    height: 9px;
    border-radius: 3px;
    box-shadow: 0 0 0 1px var(--line-strong);
  }

  .marks {
    display: flex;

    span {
      flex: 1;
      text-align: center;
      white-space: nowrap;
    }

    :first-child {
      text-align: left;
    }

    :last-child {
      text-align: right;
    }
  }

  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 3px;
    margin: 0;
    padding: 0;
  }

  li {
    display: flex;
    gap: 5px;
    align-items: center;

    &.named:not(:last-child) {
      margin-right: 7px;
    }
  }

  i {
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 3px;
    box-shadow: 0 0 0 1px var(--line-strong);
  }
</style>
