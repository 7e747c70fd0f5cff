<!-- Mends what a warning is about. -->
<script lang="ts">
  import type { Remedy } from '$lib/graph/review';
  import type { Editor } from './state/editor.svelte';

  const { editor, remedy }: { editor: Editor; remedy: Remedy } = $props();

  function mend(): void {
    const { apply } = remedy;
    editor.leaveTo(0);
    editor.apply(apply);
  }
</script>

<button class="button solid" onclick={mend}><span class="truncate">{remedy.label}</span></button>
