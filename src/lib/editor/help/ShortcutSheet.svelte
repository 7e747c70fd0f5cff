<script lang="ts">
  import { formatKeys } from '../commands/keys';
  import { SECTIONS } from '../commands/palettes';
  import Dialog from '../frame/Dialog.svelte';
  import { GESTURES, type Hint } from './hints';
  import HintList from './HintList.svelte';

  const { onclose }: { onclose: () => void } = $props();

  const keyed = Object.entries(SECTIONS).map(([heading, commands]): [string, Hint[]] => [
    heading,
    commands.flatMap(({ label, keys }): Hint[] =>
      keys ? [[label.replace('…', ''), formatKeys(keys[0])]] : [],
    ),
  ]);
</script>

<Dialog title="Shortcuts" width={940} {onclose}>
  <div>
    {#each [...Object.entries(GESTURES), ...keyed] as [heading, hints] (heading)}
      <HintList {heading} {hints} />
    {/each}
  </div>
</Dialog>

<style>
  div {
    columns: 260px;
    column-gap: 32px;

    :global(section) {
      display: grid;
      gap: 4px;
      padding-bottom: 16px;
      break-inside: avoid;
    }
  }
</style>
