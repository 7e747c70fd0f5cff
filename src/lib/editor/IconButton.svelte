<script lang="ts">
  import type { Component, Snippet } from 'svelte';
  import { tooltip, type Tip } from './tooltip';

  interface Props extends Tip {
    icon?: Component<{ size?: number }>;
    pressed?: boolean;
    disabled?: boolean;
    onclick: () => void;
    children?: Snippet;
  }

  const { icon: Icon, label, keys, hint, pressed, disabled, onclick, children }: Props = $props();
</script>

<button
  class="button"
  aria-label={label}
  aria-pressed={pressed}
  {disabled}
  {onclick}
  {@attach tooltip({ label, keys, hint })}
>
  {#if Icon}<Icon size={15} />{/if}
  {@render children?.()}
</button>
