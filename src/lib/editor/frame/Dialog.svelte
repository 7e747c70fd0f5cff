<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  import type { Notices } from '../state/notices.svelte';
  import NoticeList from './NoticeList.svelte';

  interface Props {
    title: string;
    width?: number;
    /** For a dialog whose actions leave notices, which would be out of reach behind it. */
    notices?: Notices;
    onclose: () => void;
    children: Snippet;
  }

  const { title, width = 500, notices, onclose, children }: Props = $props();

  $effect(() => notices?.host());
</script>

<dialog
  class="popup"
  aria-label={title}
  closedby="any"
  style:width="min({width}px, 92vw)"
  {onclose}
  {@attach (dialog) => dialog.showModal()}
>
  <form method="dialog">
    <h2 class="truncate">{title}</h2>
    <button class="button" aria-label="Close"><X size={15} /></button>
  </form>
  {@render children()}
  {#if notices}<NoticeList {notices} />{/if}
</dialog>

<style>
  dialog {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
    max-height: 88dvh;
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
