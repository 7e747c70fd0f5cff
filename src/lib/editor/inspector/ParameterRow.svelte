<script lang="ts">
  import Pin from '@lucide/svelte/icons/pin';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { AXES, type Vector } from '$lib/core/geometry';
  import { labelFromName } from '$lib/core/words';
  import { isPort } from '$lib/graph/definitions';
  import { own, type GraphNode, type Json } from '$lib/graph/document';
  import { setParameter } from '$lib/graph/edits';
  import { setExposed } from '$lib/graph/groups/collapse';
  import { nameOfSource } from '$lib/graph/names';
  import { structuredKindOf } from '$lib/graph/parameter-kinds';
  import {
    describeFiles,
    isFile,
    isNumeric,
    isStructured,
    unmetRequirement,
    type ParameterSpec,
  } from '$lib/graph/parameters';
  import { symbolFor, unitOf, UNITS, type Unit } from '$lib/graph/units';
  import { pickParameterFile } from '../files/open-files';
  import Lazy from '../Lazy.svelte';
  import type { Editor } from '../state/editor.svelte';
  import { tooltip } from '../tooltip';
  import NumberField from './NumberField.svelte';

  interface Props {
    editor: Editor;
    node: GraphNode;
    name: string;
    spec: ParameterSpec;
  }

  const { editor, node, name, spec }: Props = $props();

  const label = $derived(labelFromName(name));
  const symbol = $derived(isNumeric(spec) ? symbolFor(spec.unit, unitOf(editor.document)) : '');
  const written = $derived(own(node.params, name));
  /** A value that a file got wrong is named in the node's error; the control starts from the default. */
  const value = $derived(
    written === undefined || unmetRequirement(spec, written) ? spec.default : written,
  );
  const driver = $derived(own(node.inputs, name)?.at(0));
  const group = $derived(editor.scope.entered.at(-1));
  const outerName = $derived(own(node.exposes ?? {}, name));
  const isSetOutside = $derived(
    group &&
      outerName !== undefined &&
      (own(group.params, outerName) ?? own(group.inputs, outerName)) !== undefined,
  );
  const isWide = $derived(isStructured(spec) || 'isLong' in spec);
  /** For a control that reports as it goes, until it is let go. */
  let gesture = Symbol('input');

  function set(next: Json | undefined, step?: symbol): void {
    editor.apply((document) => setParameter(document, node.id, name, next), step);
  }

  function labelOfOption(option: string): string {
    if (name === 'unit' && option in UNITS) return UNITS[option as Unit].name;
    return option.endsWith('pu') ? option.toUpperCase() : labelFromName(option);
  }
</script>

<div class="row" class:wide={isWide}>
  <span class="label">
    <span class="truncate" {@attach tooltip({ label, hint: spec.help })}>{label}</span>
    {#if written !== undefined && written !== spec.default && !isFile(spec)}
      <button
        {@attach tooltip({ label: 'Reset' })}
        aria-label="Reset {label}"
        onclick={() => set(undefined)}
      >
        <RotateCcw size={11} />
      </button>
    {/if}
    {#if group && !isPort(node)}
      <button
        {@attach tooltip({ label: 'Offer it on the group’s node' })}
        aria-label="Offer {label} on the group"
        aria-pressed={outerName !== undefined}
        onclick={() =>
          editor.apply((document) =>
            setExposed(document, { node: node.id, name }, outerName === undefined),
          )}
      >
        <Pin size={12} />
      </button>
    {/if}
  </span>
  <div class="control">
    {#if isSetOutside}
      <span class="driven truncate">Set on the group’s node</span>
    {:else if driver}
      <span class="driven truncate">Driven by {nameOfSource(editor.document, driver)}</span>
    {:else if spec.kind === 'number'}
      <NumberField {spec} {label} {symbol} value={value as number} onchange={set} />
    {:else if spec.kind === 'vector'}
      {@const vector = value as Vector}
      {#each AXES as axis (axis)}
        <NumberField
          {spec}
          {symbol}
          label="{label} {'XYZ'[axis]}"
          axis={'xyz'[axis]}
          value={vector[axis]}
          onchange={(next, step) => set(vector.with(axis, next), step)}
        />
      {/each}
      {#if symbol && symbol !== '°'}<span class="unit">{symbol}</span>{/if}
    {:else if isStructured(spec)}
      <Lazy
        load={structuredKindOf(spec.kind)!.control}
        props={{ node, label, value, onchange: set }}
      />
    {:else if spec.kind === 'boolean'}
      <input
        type="checkbox"
        aria-label={label}
        checked={value === true}
        onchange={() => set(!value)}
      />
    {:else if spec.kind === 'choice'}
      <select
        class="input"
        aria-label={label}
        {value}
        onchange={(event) => set(event.currentTarget.value)}
      >
        {#each spec.options as option (option)}
          <option value={option}>
            {labelOfOption(option)}
          </option>
        {/each}
      </select>
    {:else if spec.kind === 'color'}
      <input
        class="input"
        type="color"
        aria-label={label}
        {value}
        oninput={(event) => set(event.currentTarget.value, gesture)}
        onchange={() => (gesture = Symbol('input'))}
      />
    {:else if isFile(spec)}
      <button
        class="input truncate"
        aria-label="Choose {label}"
        onclick={() => editor.notices.attempt(() => pickParameterFile(editor, node.id, name, spec))}
      >
        {describeFiles(value) || 'Choose…'}
      </button>
    {:else if spec.isLong}
      <textarea
        class="input"
        aria-label={label}
        value={value as string}
        oninput={(event) => set(event.currentTarget.value, gesture)}
        onchange={() => (gesture = Symbol('input'))}></textarea>
    {:else}
      {#if spec.isColor}
        <input
          class="input"
          type="color"
          aria-label="Pick {label}"
          value={/^#[0-9a-f]{6}$/i.test(value as string) ? value : '#808080'}
          onchange={(event) => set(event.currentTarget.value)}
        />
      {/if}
      <input
        class="input"
        aria-label={label}
        {value}
        onchange={(event) => set(event.currentTarget.value)}
      />
    {/if}
  </div>
</div>

<style>
  .row {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 8fr);
    gap: 6px;
    align-items: center;
    min-height: 26px;
  }

  .wide {
    grid-template-columns: minmax(0, 1fr);
  }

  .label {
    display: flex;
    color: var(--text-soft);

    span {
      flex: 1;
    }

    button {
      padding: 0 2px;
      border: 0;
      background: none;
      opacity: 0;
      cursor: pointer;
    }
  }

  .row:hover .label button,
  .label button:focus-visible {
    opacity: 1;
  }

  .label button[aria-pressed] {
    opacity: 1;
  }

  .label button[aria-pressed='true'] {
    color: var(--accent);
  }

  @media (hover: none) {
    .label button {
      opacity: 1;
    }
  }

  textarea {
    height: 120px;
    padding: 6px 8px;
    resize: vertical;
  }

  .control {
    display: flex;
    gap: 3px;

    button {
      cursor: pointer;
    }
  }

  .unit {
    align-self: center;
    color: var(--text-soft);
    font-size: 11.5px;
  }

  .driven {
    color: var(--text-faint);
  }

  [type='checkbox'] {
    width: 15px;
    height: 15px;
    margin: 0;
  }

  [type='color'] {
    padding: 0;
    cursor: pointer;

    &::-webkit-color-swatch-wrapper {
      padding: 2px;
    }

    &::-webkit-color-swatch {
      border: 0;
      border-radius: 4px;
    }
  }
</style>
