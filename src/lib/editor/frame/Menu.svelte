<!-- A plain button until it is first pressed, and from then on the real menu. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { ComponentProps } from 'svelte';
  import type OpenMenu from './OpenMenu.svelte';
  import { later } from './later.svelte';

  const props: ComponentProps<typeof OpenMenu> = $props();

  let isWanted = $state(false);

  function open(): void {
    isWanted = true;
    later.load(props.notices);
  }
</script>

{#if isWanted && later.loaded}
  <later.loaded.OpenMenu {...props} />
{:else}
  <button
    class="button"
    aria-haspopup="menu"
    aria-expanded="false"
    onclick={open}
    onkeydown={(event) => event.key === 'ArrowDown' && open()}
  >
    {props.label}
    <ChevronDown size={13} />
  </button>
{/if}
