<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import Eye from '@lucide/svelte/icons/eye';
  import Flame from '@lucide/svelte/icons/flame';
  import Focus from '@lucide/svelte/icons/focus';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import Magnet from '@lucide/svelte/icons/magnet';
  import Move from '@lucide/svelte/icons/move';
  import Pause from '@lucide/svelte/icons/pause';
  import Plane from '@lucide/svelte/icons/plane';
  import Play from '@lucide/svelte/icons/play';
  import Rotate from '@lucide/svelte/icons/rotate-cw';
  import Scaling from '@lucide/svelte/icons/scaling';
  import Section from '@lucide/svelte/icons/square-bottom-dashed-scissors';
  import SkipBack from '@lucide/svelte/icons/skip-back';
  import Slice from '@lucide/svelte/icons/slice';
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import Video from '@lucide/svelte/icons/video';
  import { AXES } from '$lib/core/geometry';
  import { formatNumber } from '$lib/core/words';
  import { nameOf } from '$lib/graph/names';
  import { formatLength, unitOf } from '$lib/graph/units';
  import { allNodes } from '$lib/graph/document';
  import { contourStep } from '$lib/render/stage';
  import { sceneExtent } from '$lib/scene/scene';
  import { registry } from '$lib/graph/node-types';
  import { later } from '../frame/later.svelte';
  import IconButton from '../IconButton.svelte';
  import type { Editor } from '../state/editor.svelte';
  import type { ViewportControls } from '../state/panels.svelte';
  import type { Navigation } from './navigation.svelte';
  import type { Tools } from './tools.svelte';

  interface Props {
    editor: Editor;
    tools: Tools;
    navigation: Navigation;
    controls: ViewportControls;
    onexport: () => void;
  }

  const { editor, tools = $bindable(), navigation, controls, onexport }: Props = $props();

  const GIZMOS = [
    ['move', Move, 'Move'],
    ['rotate', Rotate, 'Rotate'],
    ['scale', Scaling, 'Scale'],
  ] as const;
  const { clock } = $derived(editor);
  const hasTime = $derived(
    allNodes(editor.project).some(({ type }) => registry.get(type)?.usesTime),
  );
  /** The longest walk in the scene, or else a span that grows with the clock. */
  const clockEnd = $derived(
    Math.max(0, ...editor.scene.models.map(({ duration = 0 }) => duration)) ||
      30 * Math.max(Math.ceil(clock.seconds / 30), 1),
  );
</script>

<div class="side left">
  <div class="toolbar">
    {#each GIZMOS as [tool, icon, label], index (tool)}
      <IconButton
        {icon}
        {label}
        keys={String(index + 1)}
        pressed={tools.gizmo === tool}
        onclick={() => (tools.gizmo = tool)}
      />
    {/each}
    <IconButton
      icon={Magnet}
      label="Snap"
      hint="Or hold Ctrl"
      pressed={tools.snaps}
      onclick={() => (tools.snaps = !tools.snaps)}
    />
  </div>
  {#if hasTime || clock.isPlaying}
    <div class="toolbar">
      <IconButton icon={SkipBack} label="Rewind" onclick={() => clock.seek(0)} />
      <IconButton
        icon={clock.isPlaying ? Pause : Play}
        label={clock.isPlaying ? 'Pause' : 'Play'}
        onclick={() => clock.toggle()}
      >
        {clock.seconds.toFixed(1)} s
      </IconButton>
      <input
        class="scrubber"
        type="range"
        aria-label="Time"
        min="0"
        max={clockEnd}
        step="0.05"
        value={clock.seconds}
        oninput={({ currentTarget }) => clock.seek(currentTarget.valueAsNumber)}
      />
    </div>
  {/if}
  {#if editor.previewId !== undefined}
    <div class="toolbar">
      <IconButton
        icon={Eye}
        label="Show the whole scene"
        pressed
        onclick={() => editor.preview(undefined)}
      >
        Only “{nameOf(editor.document, editor.previewId)}”
      </IconButton>
    </div>
  {/if}
</div>

<div class="side right">
  <div class="toolbar">
    <IconButton
      icon={Sparkles}
      label="Path tracing"
      pressed={tools.mode === 'traced'}
      onclick={() => tools.toggleMode('traced')}
    />
    <IconButton
      icon={Columns}
      label="Compare with path tracing"
      pressed={tools.mode === 'beside'}
      onclick={() => tools.toggleMode('beside')}
    />
    <IconButton
      icon={Section}
      label="Section"
      keys="Alt+B"
      pressed={editor.section !== undefined}
      onclick={() => editor.notices.attempt(() => controls.toggleSection())}
    />
    <IconButton
      icon={Slice}
      label="Slice view"
      pressed={tools.mode === 'slice'}
      onclick={() => tools.toggleMode('slice')}
    />
    <IconButton
      icon={Flame}
      label="Step heat map"
      pressed={tools.mode === 'steps'}
      onclick={() => tools.toggleMode('steps')}
    />
    <IconButton
      icon={Plane}
      label="Fly camera"
      hint="W A S D, Q E; Shift slows; the wheel sets the speed"
      pressed={navigation.isFlying}
      onclick={() => controls.toggleFlying()}
    >
      {#if navigation.isFlying}{formatNumber(navigation.speed, 2)}×{/if}
    </IconButton>
    {#if editor.graphCamera}
      <IconButton
        icon={Video}
        label="Look through the camera"
        onclick={() => (editor.camera = editor.graphCamera!)}
      />
    {/if}
    <IconButton
      icon={Focus}
      label="Frame the scene"
      keys="Home"
      hint="F frames the selection"
      onclick={() => controls.frameScene()}
    />
    <IconButton icon={ImageDown} label="Export picture" onclick={onexport} />
  </div>
  {#if editor.section && later.loaded}<later.loaded.SectionBar
      {editor}
      section={editor.section}
    />{/if}
  {#if tools.mode === 'slice'}
    <div class="toolbar legend">
      {#each AXES as axis (axis)}
        <button
          class="button"
          aria-pressed={tools.sliceAxis === axis}
          onclick={() => (tools.sliceAxis = axis)}
        >
          {'XYZ'[axis]}
        </button>
      {/each}
      <input
        type="range"
        aria-label="Slice position"
        min="0"
        max="1"
        step="0.005"
        bind:value={tools.sliceShare}
      />
      <span>
        Contours every {formatLength(
          contourStep(sceneExtent(editor.scene)),
          unitOf(editor.document),
        )}
      </span>
    </div>
  {/if}
  {#if later.loaded}<later.loaded.AxisWidget camera={editor.camera} {navigation} />{/if}
</div>

<style>
  .side {
    position: absolute;
    top: 10px;
    display: grid;
    gap: 6px;
    font-variant-numeric: tabular-nums;
    pointer-events: none;
  }

  .left {
    left: 10px;
    justify-items: start;

    /* Beside the shelf. */
    > :not(:first-child) {
      margin-left: 82px;
    }
  }

  .right {
    right: 10px;
    justify-items: end;
  }

  .toolbar {
    position: static;
    pointer-events: auto;
  }

  /* Too narrow for both in one row, so the view's tools go down its right edge. */
  @container (width < 520px) {
    .right > :first-child {
      flex-direction: column;
      gap: 0;

      :global(.button) {
        height: 30px;
      }
    }
  }

  .scrubber {
    width: min(160px, 30cqw);
    margin-inline: 6px;
  }

  .legend {
    align-items: center;
    color: var(--text-soft);
    font-size: 12px;

    span {
      padding: 3px 6px;
    }

    input {
      width: 100px;
    }
  }
</style>
