<!-- A number that takes effect once it is typed whole, and is held to its limits. -->
<script lang="ts">
  import { constrain, type Numeric } from '$lib/graph/parameters';
  import { readTyped } from '../inspector/typed-number';

  interface Props {
    label: string;
    /** Undefined while it is not known. */
    value: number | undefined;
    limits: Pick<Numeric, 'min' | 'max' | 'integer'>;
    unit?: string;
    onchange: (value: number) => void;
  }

  const { label, value, limits, unit = '', onchange }: Props = $props();

  function read({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    // The dialog writes a count with commas, so one may well be typed so.
    const text = limits.integer ? currentTarget.value.replaceAll(',', '') : currentTarget.value;
    const typed = readTyped(text, unit);
    if (Number.isFinite(typed)) onchange(constrain({ ...limits, range: [0, 0] }, typed));
    currentTarget.value = String(value ?? '');
  }
</script>

<label class="setting">
  <span>{label}</span>
  <div>
    <input
      class="input"
      aria-label={label}
      inputmode="decimal"
      autocomplete="off"
      disabled={value === undefined}
      {value}
      onchange={read}
    />
    <small>{unit}</small>
  </div>
</label>

<style>
  div {
    position: relative;
  }

  input {
    font-variant-numeric: tabular-nums;
  }

  small {
    position: absolute;
    top: 50%;
    right: 9px;
    color: var(--text-faint);
    font-size: 12px;
    translate: 0 -50%;
    pointer-events: none;
  }
</style>
