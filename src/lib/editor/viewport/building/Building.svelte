<script lang="ts">
  import type { Workbench } from '../../state/workbench';
  import Gizmo from '../gizmo/Gizmo.svelte';
  import type { ToolProps } from '../tool';
  import type { Tools } from '../tools.svelte';

  interface Props extends ToolProps {
    workbench: Workbench;
    canvas: HTMLCanvasElement;
    tools: Tools;
  }

  const { workbench, tools, size }: Props = $props();
  export const guides = () => [];
</script>

<Gizmo editor={workbench.editor} tool={tools.gizmo} snaps={tools.snaps} {size} />
