<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  const { title, onclose, children }: { title: string; onclose: () => void; children: Snippet } =
    $props();
</script>

<dialog
  class="popup"
  aria-label={title}
  closedby="any"
  {onclose}
  {@attach (dialog) => dialog.showModal()}
>
  <form method="dialog">
    <h2 class="truncate">{title}</h2>
    <button class="button" aria-label="Close"><X size={15} /></button>
  </form>
  {@render children()}
</dialog>

<style>
  dialog {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
    width: min(500px, 92vw);
    padding: 14px 18px 18px;
    border: 0;
    color: inherit;

    &::backdrop {
      background: #0008;
    }
  }

  form {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }

  h2 {
    font-size: 15px;
    font-weight: 600;
  }
</style>
