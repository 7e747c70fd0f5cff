<script lang="ts">
  import type { Component, Snippet } from 'svelte';

  interface Props {
    icon: Component<{ size?: number }>;
    label: string;
    /** A shortcut or a word more, for the tooltip. */
    hint?: string;
    pressed?: boolean;
    onclick: () => void;
    children?: Snippet;
  }

  const { icon: Icon, label, hint, pressed, onclick, children }: Props = $props();
</script>

<button
  class="button"
  title={hint ? `${label} (${hint})` : label}
  aria-label={label}
  aria-pressed={pressed}
  {onclick}
>
  <Icon size={15} />
  {@render children?.()}
</button>
