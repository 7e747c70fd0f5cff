<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Notices } from '../state/notices.svelte';

  const { notices }: { notices: Notices } = $props();
</script>

<div class="notices">
  {#each notices.shown.filter(({ isAside }) => !isAside || !notices.isHosted) as notice (notice)}
    <div
      class="popup notice {notice.tone}"
      class:aside={notice.isAside}
      role={notice.tone === 'error' ? 'alert' : 'status'}
    >
      <p>{notice.text}</p>
      {#if notice.isWork}<progress aria-label={notice.text}></progress>{/if}
      {#each notice.actions as { label, run } (label)}
        <button
          class="button solid"
          onclick={() => {
            notices.dismiss(notice);
            void notices.attempt(run);
          }}
        >
          {label}
        </button>
      {/each}
      <button class="button" aria-label="Dismiss" onclick={() => notices.dismiss(notice)}>
        <X size={14} />
      </button>
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    /* Over the graph's corner, which has no controls. */
    inset: auto auto 36px 10px;
    z-index: 10;
    display: grid;
    gap: 8px;
    justify-items: start;
    max-width: min(480px, 100vw - 20px);
    pointer-events: none;
  }

  .notice {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
    align-items: center;
    justify-content: space-between;
    padding: 6px 6px 6px 14px;
    border-left: 3px solid var(--accent);
    overflow-wrap: anywhere;
    pointer-events: auto;

    @media (prefers-reduced-motion: no-preference) {
      animation: arrive 0.18s ease-out;
    }
  }

  p {
    flex: 1 1 min(200px, 60%);
  }

  button {
    flex: none;
  }

  .aside {
    max-width: 360px;

    p {
      flex-basis: 100%;
      padding-block: 4px;
    }
  }

  .error {
    border-color: var(--error);
  }

  @keyframes arrive {
    from {
      translate: -24px;
    }
  }
</style>
