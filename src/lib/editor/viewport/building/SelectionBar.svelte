<script lang="ts">
  import { longestSide } from '$lib/core/geometry';
  import { roundLengthAbove } from '$lib/core/rounding';
  import { unitOf } from '$lib/graph/units';
  import IconButton from '../../IconButton.svelte';
  import { tooltip } from '../../tooltip';
  import NumberField from '../../inspector/NumberField.svelte';
  import { blendOf, canJoin, isBase, parentOf } from '../../parts/arrange';
  import { colorOf } from '../../parts/color';
  import { worldBoxOf } from '../../parts/survey';
  import type { Editor } from '../../state/editor.svelte';
  import { colorSelection, selectedFields, selectedParts } from './actions';
  import { joined } from './joining';
  import type { SelectionAction } from './shelf-item';

  const { editor, actions }: { editor: Editor; actions: readonly SelectionAction[] } = $props();

  const offered = $derived(
    editor.selectedNodes.length > 0 ? actions.filter((action) => action.isOffered(editor)) : [],
  );
  const headings = $derived([...new Set(offered.map(({ heading }) => heading))]);
  const field = $derived(selectedFields(editor).at(0));
  const blended = $derived(
    selectedParts(editor).find(
      (located) =>
        canJoin(editor.document, located) &&
        (!isBase(located) || parentOf(located).kind === 'list'),
    )?.part,
  );
  /** A blend wider than the part itself is seldom wanted. */
  const widestBlend = $derived.by(() => {
    const box = blended && worldBoxOf(editor, blended.core.id);
    return box ? roundLengthAbove(longestSide(box) || 1) : 1;
  });

  let picking = Symbol('colour');

  const run = (action: SelectionAction) => editor.notices.attempt(() => action.run(editor));
</script>

{#if offered.length > 0}
  <div class="dock">
    <div class="toolbar" role="toolbar" aria-label="Selection">
      {#each headings as heading (heading)}
        <div class="section" role="group" aria-label={heading}>
          {#each offered.filter((action) => action.heading === heading) as action (action)}
            {#if action.swatch}
              {#snippet swatch()}<i style:background={action.swatch}></i>{/snippet}
              <IconButton
                label={action.label}
                pressed={action.isOn?.(editor)}
                onclick={() => run(action)}
                children={swatch}
              />
            {:else}
              <IconButton
                icon={action.icon}
                label={action.label}
                keys={action.keys}
                pressed={action.isOn?.(editor)}
                onclick={() => run(action)}
              >
                {#if !action.icon}{action.label}{/if}
              </IconButton>
            {/if}
          {/each}
          {#if heading === 'Join' && blended && !blended.join.inputs.blend}
            <label class="blend">
              Blend
              <NumberField
                spec={{ min: 0, range: [0, widestBlend] }}
                label="Blend of the selection"
                symbol={unitOf(editor.project)}
                value={blendOf(blended.join)}
                onchange={(blend, gesture) =>
                  editor.apply(() => joined(editor, editor.selection, { blend }), gesture)}
              />
            </label>
          {:else if heading === 'Material' && field}
            <input
              type="color"
              aria-label="Any colour"
              {@attach tooltip({ label: 'Any colour' })}
              value={colorOf(editor.document, field) ?? '#ffffff'}
              oninput={({ currentTarget }) => colorSelection(editor, currentTarget.value, picking)}
              onchange={() => (picking = Symbol('colour'))}
            />
          {/if}
        </div>
      {/each}
    </div>
  </div>
{/if}

<style>
  /* From the left, so that the swatches stay put as other actions come and go. */
  .dock {
    position: absolute;
    right: 10px;
    bottom: 10px;
    left: 92px;
    display: flex;
    pointer-events: none;
  }

  .toolbar {
    position: static;
    flex-wrap: wrap;
    gap: 4px;
    pointer-events: auto;
  }

  @container (width < 520px) {
    .dock {
      right: 52px;
      left: 10px;
    }
  }

  .section {
    display: flex;
    flex-wrap: wrap;
    align-items: center;

    & + & {
      padding-left: 4px;
      border-left: 1px solid var(--line);
    }

    :global(.button) {
      padding: 0 5px;
    }

    :global(.button:has(i)) {
      padding: 0 3px;
    }
  }

  i,
  input {
    flex: none;
    width: 15px;
    height: 15px;
    border-radius: 50%;
    box-shadow: 0 0 0 1px var(--line-strong);
  }

  input {
    margin: 0 3px;
    padding: 0;
    border: 0;
    background: conic-gradient(#e55, #ec5, #6c6, #5bd, #86e, #e55);
    cursor: pointer;

    &::-webkit-color-swatch {
      opacity: 0;
    }

    &::-moz-color-swatch {
      opacity: 0;
    }
  }

  .blend {
    display: grid;
    grid-template-columns: auto 58px;
    gap: 6px;
    align-items: center;
    padding-left: 6px;
    color: var(--text-soft);
    font-size: 12px;
  }
</style>
