<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-help';
  import Eye from '@lucide/svelte/icons/eye';
  import { familyOf } from '$lib/graph/define-node';
  import type { GraphNode } from '$lib/graph/document';
  import { setLabel } from '$lib/graph/edits';
  import { nameOf } from '$lib/graph/names';
  import { familyColor } from '../canvas/theme';
  import IconButton from '../IconButton.svelte';
  import { canPreview } from '../state/shown';
  import type { Workbench } from '../state/workbench';
  import { tooltip } from '../tooltip';

  const { workbench, node }: { workbench: Workbench; node: GraphNode } = $props();
  const { editor, panels } = $derived(workbench);

  const definition = $derived(editor.definitionOf(node));
  const title = $derived(definition?.title ?? node.type);
  /** The id of the node being renamed, which the selection may have left by the time that the field does. */
  let renamed = $state<string>();

  $effect(() => {
    if (panels.wantsFocus !== 'name') return;
    panels.wantsFocus = undefined;
    renamed = node.id;
  });

  function finish(name: string | undefined): void {
    const id = renamed;
    renamed = undefined;
    if (id !== undefined && name !== undefined)
      editor.apply((document) => setLabel(document, id, name.trim()));
  }
</script>

<header>
  <i style:background={familyColor(definition ? familyOf(node.type) : '')}></i>
  {#if renamed !== undefined}
    <input
      class="input"
      aria-label="Node name"
      placeholder={title}
      value={node.label ?? ''}
      {@attach (input) => input.select()}
      onblur={({ currentTarget }) => finish(currentTarget.value)}
      onkeydown={(event) => {
        if (event.key === 'Escape') finish(undefined);
        if (event.key === 'Escape' || event.key === 'Enter') panels.focusPane();
        if (event.key === 'Enter') event.currentTarget.blur();
      }}
    />
  {:else}
    <h2 class="truncate">
      <button
        onclick={() => (renamed = node.id)}
        {@attach tooltip({ label: 'Rename', keys: 'F2' })}
      >
        {nameOf(editor.document, node.id)}
      </button>
    </h2>
    <span class="truncate">{node.label && title}</span>
  {/if}
  {#if canPreview(definition)}
    {@const isAlone = editor.previewId === node.id}
    <IconButton
      icon={Eye}
      label="Preview alone"
      keys="P"
      pressed={isAlone}
      onclick={() => editor.preview(isAlone ? undefined : node.id)}
    />
  {/if}
  {#if definition}
    <IconButton
      icon={CircleHelp}
      label="Help for this node"
      keys="F1"
      onclick={() => (panels.dialog = 'help')}
    />
  {/if}
</header>

<style>
  header {
    display: flex;
    align-items: center;

    :global(.button) {
      padding: 0 6px;
    }
  }

  i {
    flex: none;
    width: 9px;
    height: 9px;
    margin-right: 8px;
    border-radius: 3px;
  }

  span {
    flex: 1 1 0;
    padding: 0 6px;
    color: var(--text-faint);
    font-size: 11.5px;
    text-align: right;
  }

  h2 {
    font-size: 14.5px;
    font-weight: 600;
  }

  h2 button {
    padding: 0;
    border: 0;
    background: none;
    cursor: text;
  }
</style>
