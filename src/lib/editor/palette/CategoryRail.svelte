<!-- The headings of a long list, to jump to by mouse. The keys stay with the search field, where Alt+↓ does the same. -->
<script lang="ts">
  interface Props {
    headings: readonly string[];
    current: string | undefined;
    onchoose: (heading: string) => void;
  }

  const { headings, current, onchoose }: Props = $props();
</script>

<nav aria-label="Categories">
  {#each headings as heading (heading)}
    <button
      class="button"
      tabindex="-1"
      aria-pressed={heading === current}
      onmousedown={(event) => event.preventDefault()}
      onclick={() => onchoose(heading)}
    >
      <span class="truncate">{heading}</span>
    </button>
  {/each}
</nav>

<style>
  nav {
    flex: 0 0 min(148px, 36%);
    min-width: 0;
    padding: 5px;
    overflow-y: auto;
    border-right: 1px solid var(--line);
  }

  button {
    display: flex;
    justify-content: start;
    width: 100%;

    @media (pointer: fine) {
      height: 23px;
    }
  }
</style>
