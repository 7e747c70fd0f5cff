<!-- Names a new group, and chooses what its node offers. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { labelFromName, plural } from '$lib/core/words';
  import { own, type GraphNode } from '$lib/graph/document';
  import { collapse, type Offer } from '$lib/graph/groups/collapse';
  import { nameOf } from '$lib/graph/names';
  import { registry } from '$lib/graph/node-types';
  import { cardOf } from '../canvas/card';
  import { groupableNodes } from '../commands/grouping';
  import type { Workbench } from '../state/workbench';
  import Dialog from './Dialog.svelte';

  const { workbench, onclose }: { workbench: Workbench; onclose: () => void } = $props();
  const { editor } = untrack(() => workbench);

  /** With more nodes than this, even their main values would make a wall of numbers. */
  const FEW_NODES = 4;

  const members = groupableNodes(editor);
  let title = $state('Group');
  const rows = $state(
    members
      .filter((node) => cardOf(node, editor.document).shape === 'node')
      .map((node) => ({
        name: nameOf(editor.document, node.id),
        id: node.id,
        offers: offersOf(node),
      }))
      .filter(({ offers }) => offers.length > 0),
  );

  function offersOf(node: GraphNode): (Offer & { isInput: boolean; isChosen: boolean })[] {
    const { inputs = {}, params = {} } = editor.definitionOf(node) ?? {};
    return [
      ...Object.entries(inputs).map(([name, { optional }]) => ({
        name,
        isInput: true,
        isChosen: !optional,
      })),
      ...Object.entries(params).map(([name, { main = false }]) => ({
        name,
        isInput: false,
        isChosen: main && members.length <= FEW_NODES,
      })),
    ]
      .filter(({ name }) => !own(node.inputs, name))
      .map((offer) => ({ ...offer, node: node.id }));
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const offers = rows.flatMap((row) => row.offers.filter(({ isChosen }) => isChosen));
    const ids = members.map(({ id }) => id);
    if (
      editor.apply((document) => collapse(document, registry, ids, title.trim() || 'Group', offers))
    )
      editor.selection = [editor.document.nodes.at(-1)!.id];
    onclose();
  }
</script>

<Dialog title="Group {plural(members.length, 'node')}" {onclose}>
  <form {onsubmit}>
    <!-- svelte-ignore a11y_autofocus (in a dialog it only chooses where the focus starts) -->
    <input
      class="input"
      aria-label="Group name"
      autofocus
      bind:value={title}
      onfocus={(event) => event.currentTarget.select()}
    />
    <p>
      Wires that cross its edge become its sockets. Choose what else its node offers; you can change
      this inside.
    </p>
    <div class="offers">
      {#each rows as { name, id, offers } (id)}
        <fieldset>
          <legend class="heading">{name}</legend>
          {#each offers as offer (offer.name)}
            <label>
              <input type="checkbox" bind:checked={offer.isChosen} />
              {labelFromName(offer.name)}{offer.isInput ? ' (input)' : ''}
            </label>
          {/each}
        </fieldset>
      {/each}
    </div>
    <button class="button primary">Make the group</button>
  </form>
</Dialog>

<style>
  form,
  .offers {
    display: grid;
    gap: 12px;
  }

  p {
    color: var(--text-soft);
  }

  .offers {
    max-height: 45vh;
    overflow-y: auto;
  }

  fieldset {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 14px;
    margin: 0;
    padding: 2px 0;
    border: 0;
  }

  label {
    display: flex;
    gap: 3px;
    align-items: center;
  }

  button {
    justify-self: end;
  }
</style>
