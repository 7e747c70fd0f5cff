<!-- Takes files dropped anywhere on the window. -->
<script lang="ts">
  const { ondrop }: { ondrop: (files: File[]) => void } = $props();

  let isOver = $state(false);

  const hasFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes('Files') ?? false;
</script>

<svelte:window
  ondragover={(event) => {
    isOver = hasFiles(event);
    if (isOver) event.preventDefault();
  }}
  ondragleave={(event) => (isOver &&= event.relatedTarget !== null)}
  ondrop={(event) => {
    isOver = false;
    if (!hasFiles(event)) return;
    event.preventDefault();
    ondrop([...event.dataTransfer!.files]);
  }}
/>

{#if isOver}<div><p class="popup">Drop a mesh, a table, a graph or a bundle</p></div>{/if}

<style>
  div {
    position: fixed;
    inset: 8px;
    z-index: 40;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: #14161b99;
    pointer-events: none;
  }

  p {
    padding: 14px 22px;
    font-size: 15px;
  }
</style>
