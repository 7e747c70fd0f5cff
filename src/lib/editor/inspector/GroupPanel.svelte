<script lang="ts">
  import { groupKey, groupOf, type GraphNode } from '$lib/graph/document';
  import { setGroupTitle } from '$lib/graph/groups/collapse';
  import { GROUP_ACTIONS } from '../commands/grouping';
  import type { Workbench } from '../state/workbench';

  const { workbench, node }: { workbench: Workbench; node: GraphNode } = $props();
  const { editor } = $derived(workbench);

  function retitle(title: string): void {
    editor.apply((document) => setGroupTitle(document, groupKey(node)!, title.trim() || 'Group'));
  }
</script>

<h3 class="heading">Group</h3>
<input
  class="input"
  aria-label="Group name"
  value={groupOf(editor.document, node)?.title}
  onchange={({ currentTarget }) => retitle(currentTarget.value)}
/>
{#each GROUP_ACTIONS as command (command)}
  <button class="button solid" onclick={() => editor.notices.attempt(() => command.run(workbench))}>
    {command.label}
  </button>
{/each}
