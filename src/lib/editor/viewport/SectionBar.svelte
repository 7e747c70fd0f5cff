<!-- Where the section cuts, and which side it leaves out. -->
<script lang="ts">
  import FlipVertical from '@lucide/svelte/icons/arrow-down-up';
  import { AXES, boxCenter, boxSize } from '$lib/core/geometry';
  import { formatLength, unitOf } from '$lib/graph/units';
  import { cameraFrame } from '$lib/scene/camera';
  import { sceneExtent } from '$lib/scene/scene';
  import { axisCutOf, sectionAcross, type AxisCut, type Section } from '$lib/scene/section';
  import IconButton from '../IconButton.svelte';
  import type { Editor } from '../state/editor.svelte';
  import { levelSection, sectionStep } from './sections';

  const { editor, section }: { editor: Editor; section: Section } = $props();

  const cut = $derived(axisCutOf(section));
  const extent = $derived(sceneExtent(editor.scene));
  const step = $derived(sectionStep(boxSize(extent)[cut.axis]));

  function change(changes: Partial<AxisCut>): void {
    editor.section = sectionAcross({ ...cut, ...changes });
  }

  /** An upright cut goes through the middle, and takes away the nearer half. */
  function turnTo(axis: AxisCut['axis']): void {
    const side = cameraFrame(editor.camera).forward[axis] > 0 ? -1 : 1;
    if (axis === 1) editor.section = levelSection(editor.scene);
    else change({ axis, side, position: boxCenter(extent)[axis] });
  }
</script>

<div class="toolbar" role="group" aria-label="Section’s place">
  {#each AXES as axis (axis)}
    <button
      class="button"
      aria-label="Cut across {'XYZ'[axis]}"
      aria-pressed={cut.axis === axis}
      onclick={() => turnTo(axis)}
    >
      {'XYZ'[axis]}
    </button>
  {/each}
  <input
    type="range"
    aria-label="Section position"
    min={step * Math.floor(extent.min[cut.axis] / step)}
    max={step * Math.ceil(extent.max[cut.axis] / step + 1)}
    {step}
    value={cut.position}
    oninput={({ currentTarget }) => change({ position: currentTarget.valueAsNumber })}
  />
  <span>{formatLength(cut.position, unitOf(editor.project), 4)}</span>
  <IconButton
    icon={FlipVertical}
    label="Keep the other side"
    onclick={() => change({ side: cut.side > 0 ? -1 : 1 })}
  />
</div>

<style>
  .toolbar {
    position: static;
    align-items: center;
    font-size: 12px;
    pointer-events: auto;
  }

  input {
    width: min(130px, 22cqw);
  }

  span {
    min-width: 52px;
    color: var(--text-soft);
    text-align: right;
  }
</style>
