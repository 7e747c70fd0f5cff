<!-- Drag to change the number, click to type it or a sum, or step it with the arrow keys. -->
<script lang="ts">
  import { formatNumber } from '$lib/core/words';
  import { constrain, type Numeric } from '$lib/graph/parameters';
  import { withSymbol } from '$lib/graph/units';
  import { followDrag } from '../drag';
  import { barOf, startScrub, stepOf } from '../scrub';
  import { readTyped, withoutNoise } from './typed-number';
  import { editorInContext } from '../state/context';

  interface Props {
    spec: Numeric;
    value: number;
    label: string;
    /** Of its unit. */
    symbol?: string;
    axis?: string;
    onchange: (value: number, gesture?: symbol) => void;
  }

  const { spec, value, label, symbol = '', axis, onchange }: Props = $props();

  const editor = editorInContext();

  let input: HTMLInputElement;
  /** What is being typed, while the field has the focus. */
  let draft = $state<string>();
  let stepping: symbol;
  const parsed = $derived(readTyped(draft ?? '', symbol));
  const bar = $derived(axis ? [0, 0] : barOf(spec, value));
  const digits = $derived(formatNumber(value, axis ? 4 : 6));
  /** A vector's fields have room only for a sign, so its row shows any other unit. */
  const shown = $derived(axis && symbol !== '°' ? digits : withSymbol(digits, symbol));

  function onpointerdown(start: PointerEvent): void {
    if (draft !== undefined || start.button !== 0) return;
    start.preventDefault();
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    const scrub = startScrub(spec, value);
    const gesture = Symbol('scrub');
    followDrag(start, {
      move: (event, rightward) => onchange(scrub(rightward, event.shiftKey), gesture),
      cancel: () => editor.cancel(gesture),
      end: (_, hasMoved) => hasMoved || input.focus(),
    });
  }

  function onfocus(): void {
    input.value = draft = String(withoutNoise(value));
    input.select();
    stepping = Symbol('step');
  }

  function commit(): void {
    const typed = parsed;
    draft = undefined;
    if (Number.isFinite(typed) && typed !== withoutNoise(value)) onchange(constrain(spec, typed));
  }

  /** The focus stays in the inspector, so that Tab goes on from here. */
  function leave(): void {
    const row = input.parentElement!;
    row.tabIndex = -1;
    row.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') draft = String(withoutNoise(value));
    if (event.key === 'Escape' || (event.key === 'Enter' && Number.isFinite(parsed))) leave();
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    const step = stepOf(spec) * (event.shiftKey ? 10 : 1) * (event.key === 'ArrowUp' ? 1 : -1);
    const next = constrain(spec, withoutNoise(value + step));
    draft = String(next);
    onchange(next, stepping);
  }
</script>

<input
  bind:this={input}
  class="input"
  class:axis
  inputmode="decimal"
  aria-label={label}
  aria-invalid={draft !== undefined && !Number.isFinite(parsed)}
  value={draft ?? shown}
  style:--from="{100 * bar[0]}%"
  style:--to="{100 * bar[1]}%"
  style:--axis={axis && `var(--axis-${axis})`}
  oninput={() => (draft = input.value)}
  {onpointerdown}
  {onfocus}
  onblur={commit}
  {onkeydown}
/>

<style>
  input {
    background: linear-gradient(
        90deg,
        var(--field) var(--from),
        var(--hover) 0 var(--to),
        var(--field) 0
      )
      border-box;
    font-variant-numeric: tabular-nums;
    text-align: center;
    cursor: ew-resize;
    touch-action: pan-y;

    &:focus {
      background: var(--field);
      cursor: text;
    }

    &[aria-invalid='true'] {
      outline-color: var(--error);
    }
  }

  .axis {
    padding: 0 2px;
    border-left: 2px solid var(--axis);
    font-size: 12px;
  }
</style>
