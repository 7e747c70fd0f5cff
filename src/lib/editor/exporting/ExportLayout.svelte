<!-- What every preset has: a preview with its facts, settings beside it, and a row of buttons that stays in sight. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  type Part = 'preview' | 'facts' | 'settings' | 'messages' | 'footer';

  const { preview, facts, settings, messages, footer }: Record<Part, Snippet> = $props();
</script>

<div class="body">
  <div class="result">
    <div class="stage">{@render preview()}</div>
    <dl>{@render facts()}</dl>
  </div>
  <div class="side">
    <div class="settings">{@render settings()}</div>
    <div class="messages" role="status">{@render messages()}</div>
  </div>
</div>
<footer>{@render footer()}</footer>

<style>
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 310px;
    gap: 16px;
    align-items: start;
  }

  .result,
  .side,
  .settings,
  .messages {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
  }

  .settings,
  .messages {
    gap: 6px;
  }

  .messages {
    font-size: 12px;
  }

  .stage {
    position: relative;
    display: grid;
    place-items: center;
    height: clamp(170px, 42dvh, 360px);
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--field);
    container-type: size;
  }

  dl {
    display: grid;
    grid-template-columns: repeat(3, auto);
    gap: 8px 16px;
  }

  footer {
    position: sticky;
    bottom: -18px;
    display: flex;
    gap: 8px;
    align-items: center;
    justify-content: end;
    margin-bottom: -18px;
    padding: 12px 0 16px;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }

  dl :global {
    dt {
      color: var(--text-faint);
      font-size: 11.5px;
    }

    dd {
      font-size: 14px;
      font-variant-numeric: tabular-nums;
      font-weight: 550;
    }
  }

  .settings :global(.setting) {
    display: grid;
    grid-template-columns: 100px minmax(0, 1fr);
    gap: 8px;
    align-items: center;

    > :global(span:first-child) {
      color: var(--text-soft);
    }
  }

  footer :global {
    p {
      flex: 1;
      color: var(--text-faint);
      font-size: 12px;
    }

    .button {
      padding: 0 12px;
    }

    .primary {
      min-width: 0;
      max-width: 260px;
    }
  }

  @media (max-width: 700px) {
    .body {
      grid-template-columns: minmax(0, 1fr);
    }

    .stage {
      height: clamp(150px, 28dvh, 280px);
    }

    /* Below the settings they would be out of sight. */
    .messages {
      order: -1;
    }

    footer :global(p) {
      display: none;
    }
  }
</style>
