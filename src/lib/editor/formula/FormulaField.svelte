<!-- A formula's text. It is checked at every key, and a fault is marked where it stands. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import { FUNCTIONS } from '$lib/field/formula/functions';
  import { parseFormula } from '$lib/field/formula/parse';
  import { MOST_SLIDERS } from '$lib/field/formula/sliders';
  import { FormulaError } from '$lib/field/formula/tokens';
  import { setParameter } from '$lib/graph/edits';
  import type { ControlProps } from '$lib/graph/parameter-kinds';
  import { editorInContext } from '../state/context';
  import { slidersIn, withSlider } from './sliders';

  const { node, label, value, onchange }: ControlProps<string> = $props();

  /** A new formula compiles a shader, so it waits for a pause in the typing. */
  const PAUSE_MS = 350;
  const id = $props.id();
  const editor = editorInContext();

  let area: HTMLTextAreaElement;
  /** What is typed, until the document has it. */
  let draft = $state<string>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let gesture = Symbol('typing');
  const text = $derived(draft ?? value);
  const sliders = $derived(slidersIn(node.params.sliders));

  const fault = $derived.by(() => {
    try {
      parseFormula(text, {
        fieldCount: node.inputs.fields?.length ?? 0,
        numberCount: node.inputs.numbers?.length ?? 0,
        sliders: Object.keys(sliders),
      });
      return undefined;
    } catch (error) {
      if (error instanceof FormulaError) return error;
      throw error;
    }
  });

  function commit(): void {
    clearTimeout(timer);
    if (draft !== undefined && draft !== value) onchange(draft, gesture);
    draft = undefined;
  }

  /** The last good shape stays up while the text is half typed. */
  function oninput(): void {
    draft = area.value;
    clearTimeout(timer);
    timer = setTimeout(() => fault ?? commit(), PAUSE_MS);
  }

  function onblur(): void {
    commit();
    gesture = Symbol('typing');
  }

  function addSlider(name: string): void {
    editor.apply((document) =>
      setParameter(document, node.id, 'sliders', withSlider(sliders, name, {})),
    );
    area.focus();
  }

  function showFault({ start, end }: FormulaError['span']): void {
    area.focus();
    area.setSelectionRange(start, end);
  }

  onDestroy(() => clearTimeout(timer));
</script>

<div class="formula">
  <div class="sheet">
    <!-- It lies under the text, with the same lines, and gives the field its height. -->
    <div class="marks" aria-hidden="true">
      {#if fault}{text.slice(0, fault.span.start)}<mark>
          {text.slice(fault.span.start, fault.span.end)}
        </mark>{text.slice(fault.span.end)}{:else}{text}{/if}&ZeroWidthSpace;
    </div>
    <textarea
      bind:this={area}
      class="input"
      aria-label={label}
      aria-invalid={fault !== undefined}
      aria-describedby={id}
      spellcheck="false"
      autocapitalize="off"
      autocomplete="off"
      value={text}
      {oninput}
      {onblur}></textarea>
  </div>
  <div class="fault" {id} aria-live="polite">
    {#if fault}
      {@const { message, span, missingSlider } = fault}
      <button class="place" title="Select it" onclick={() => showFault(span)}>{message}</button>
      {#if missingSlider && Object.keys(sliders).length < MOST_SLIDERS}
        <!-- The text keeps the focus, or the node's own error would push the button from under the pointer. -->
        <button
          class="button solid"
          onmousedown={(event) => event.preventDefault()}
          onclick={() => {
            addSlider(missingSlider);
            commit();
          }}
        >
          Make {missingSlider} a slider
        </button>
      {/if}
    {/if}
  </div>
  <details>
    <summary>What a formula can use</summary>
    <p>
      <code>x y z pi tau + - * / % ^</code>, sliders by name, and wires as <code>field1</code> and
      <code>number1</code>. Name a part on a line of its own, as in <code>r = length(x, z)</code>. A
      comment starts with <code>#</code>.
    </p>
    <ul>
      {#each FUNCTIONS as [name, { takes }] (name)}
        <li><code>{name}({takes.join(', ')})</code></li>
      {/each}
      <li><code>if(a &lt; b, then, otherwise)</code></li>
    </ul>
  </details>
</div>

<style>
  .formula {
    display: grid;
    flex: 1;
    gap: 4px;
    min-width: 0;
  }

  .sheet {
    position: relative;
    border-radius: var(--radius);
    background: var(--field);
  }

  .marks,
  textarea,
  code {
    font:
      12px/1.5 ui-monospace,
      monospace;
  }

  .marks,
  textarea {
    box-sizing: border-box;
    padding: 6px 8px;
    border: 1px solid transparent;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  .marks {
    min-height: 68px;
    color: transparent;
  }

  mark {
    padding: 1px 0;
    border-bottom: 2px solid var(--error);
    background: color-mix(in srgb, var(--error) 25%, transparent);
    color: inherit;
  }

  textarea {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    overflow: hidden;
    background: none;
    resize: none;

    &[aria-invalid='true'] {
      outline-color: var(--error);
    }
  }

  .fault {
    display: grid;
    gap: 4px;
    justify-items: start;
  }

  .place {
    padding: 0;
    border: 0;
    background: none;
    color: var(--error);
    font: inherit;
    text-align: left;
    overflow-wrap: anywhere;
    cursor: pointer;
  }

  details {
    color: var(--text-faint);
  }

  summary {
    padding: 3px 0;
    cursor: pointer;
  }

  p {
    margin: 4px 0;
  }

  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  code {
    color: var(--text-soft);
  }
</style>
