<!-- A plain button until it is first pressed, and from then on the real menu. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { ComponentProps } from 'svelte';
  import type OpenMenu from './OpenMenu.svelte';
  import { NOT_LOADED, PARTS } from './parts';

  const props: ComponentProps<typeof OpenMenu> = $props();

  let Loaded = $state.raw<typeof OpenMenu>();

  async function open(): Promise<void> {
    try {
      Loaded = (await PARTS.menu()).default;
    } catch {
      props.notices.error(NOT_LOADED);
    }
  }
</script>

{#if Loaded}
  <Loaded {...props} />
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
