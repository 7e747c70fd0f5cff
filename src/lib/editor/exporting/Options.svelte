<!-- A choice between a few things, all in sight. -->
<script lang="ts" generics="Value extends string">
  interface Option {
    value: Value;
    label: string;
    isDisabled?: boolean;
  }

  let {
    label,
    options,
    value = $bindable(),
  }: { label: string; options: readonly Option[]; value: Value } = $props();

  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label>
      <input
        type="radio"
        {name}
        value={option.value}
        disabled={option.isDisabled}
        bind:group={value}
      />
      <span class="truncate">{option.label}</span>
    </label>
  {/each}
</div>

<style>
  div {
    display: flex;
    gap: 2px;
    min-width: 0;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--field);
  }

  label {
    position: relative;
    display: flex;
    flex: 1 1 auto;
    justify-content: center;
    min-width: 0;
    padding: 2px 8px;
    border-radius: calc(var(--radius) - 2px);
    color: var(--text-soft);

    &:has(:checked) {
      background: var(--hover);
      color: var(--text);
    }

    &:has(:disabled) {
      opacity: 0.5;
    }

    &:has(:focus-visible) {
      outline: 1.5px solid var(--accent);
    }

    @media (pointer: coarse) {
      padding-block: 6px;
    }
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;

    &:enabled {
      cursor: pointer;
    }
  }
</style>
