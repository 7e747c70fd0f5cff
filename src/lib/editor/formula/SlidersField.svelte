<!-- A formula's sliders. Each opens to show its name and range. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Settings from '@lucide/svelte/icons/settings-2';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { isSliderName, MOST_SLIDERS, sliderOf, type Sliders } from '$lib/field/formula/sliders';
  import { setParameter } from '$lib/graph/edits';
  import type { ControlProps } from '$lib/graph/parameter-kinds';
  import IconButton from '../IconButton.svelte';
  import NumberField from '../inspector/NumberField.svelte';
  import { editorInContext } from '../state/context';
  import { rangeOf, renamedIn, withoutSlider, withSlider, withSliderRenamed } from './sliders';

  const { node, value: sliders, onchange }: ControlProps<Sliders> = $props();

  const editor = editorInContext();
  const names = $derived(Object.keys(sliders));
  /** The place in the list of the one that is open. */
  let opened = $state<number>();

  function add(): void {
    let count = 1;
    while (names.includes(`slider${count}`)) count++;
    opened = names.length;
    onchange(withSlider(sliders, `slider${count}`, {}));
  }

  function remove(name: string): void {
    opened = undefined;
    onchange(withoutSlider(sliders, name));
  }

  function rename(from: string, input: HTMLInputElement): void {
    const to = input.value.trim();
    if (to === from) return;
    if (!isSliderName(to) || names.includes(to)) {
      input.value = from;
      editor.notices.error(
        'A slider needs a name of its own, made of letters and digits. x, y, z, pi and tau are taken.',
      );
      return;
    }
    const { formula } = node.params;
    editor.apply((document) => {
      const renamed = setParameter(
        document,
        node.id,
        'sliders',
        withSliderRenamed(sliders, from, to),
      );
      return typeof formula === 'string'
        ? setParameter(renamed, node.id, 'formula', renamedIn(formula, from, to))
        : renamed;
    });
  }
</script>

<div class="sliders">
  {#each names as name, index (index)}
    {@const range = rangeOf(sliders[name])}
    <div class="slider">
      <span class="truncate">{name}</span>
      <NumberField
        spec={{ range }}
        label={name}
        value={sliderOf(sliders[name]).value}
        onchange={(value, gesture) => onchange(withSlider(sliders, name, { value }), gesture)}
      />
      <IconButton
        icon={Settings}
        label="Name and range of {name}"
        pressed={opened === index}
        onclick={() => (opened = opened === index ? undefined : index)}
      />
    </div>
    {#if opened === index}
      <div class="slider settings">
        <input
          class="input"
          aria-label="Name of {name}"
          spellcheck="false"
          autocapitalize="off"
          value={name}
          onchange={(event) => rename(name, event.currentTarget)}
        />
        <div class="range">
          <NumberField
            spec={{ range }}
            label="Lowest of {name}"
            value={range[0]}
            onchange={(min, gesture) => onchange(withSlider(sliders, name, { min }), gesture)}
          />
          to
          <NumberField
            spec={{ range }}
            label="Highest of {name}"
            value={range[1]}
            onchange={(max, gesture) => onchange(withSlider(sliders, name, { max }), gesture)}
          />
        </div>
        <IconButton icon={Trash} label="Remove {name}" onclick={() => remove(name)} />
      </div>
    {/if}
  {/each}
  {#if names.length < MOST_SLIDERS}
    <button class="button" onclick={add}><Plus size={14} /> Add a slider</button>
  {/if}
</div>

<style>
  .sliders {
    display: grid;
    flex: 1;
    gap: 3px;
    min-width: 0;

    > button {
      justify-self: start;
    }
  }

  .slider {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 7fr) auto;
    gap: 6px;
    align-items: center;
    color: var(--text-soft);
  }

  .settings {
    margin-bottom: 6px;
  }

  .range {
    display: flex;
    gap: 4px;
    align-items: center;
  }
</style>
