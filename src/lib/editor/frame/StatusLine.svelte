<script lang="ts">
  import { formatDuration, plural } from '$lib/core/words';
  import { unitOf, UNITS } from '$lib/graph/units';
  import { offerUnits } from '../commands/unit';
  import type { Workbench } from '../state/workbench';
  import { tooltip } from '../tooltip';
  import type { Display } from '../viewport/display.svelte';
  import Work from '../Work.svelte';

  const { workbench, display }: { workbench: Workbench; display: Display } = $props();
  const { editor } = $derived(workbench);

  const BACKENDS = { webgpu: 'WebGPU', webgl2: 'WebGL2' };
  const PHASES = {
    compiling: 'Compiling…',
    preview: '',
    refining: 'Refining…',
    done: '',
    failed: '',
  };

  const { backend, status } = $derived(display);
  const running = $derived(
    [...editor.allStates].filter(([, state]) => state.status === 'running').slice(0, 2),
  );
  const failed = $derived(
    [...editor.states].filter(([, state]) => state.status === 'failed').map(([id]) => id),
  );
</script>

<footer>
  {#if backend}
    <span>{BACKENDS[backend.name]}{backend.isSoftware ? ' (software)' : ''}</span>
    <span
      {@attach tooltip({ label: 'The last preview’s time, and its share of the full resolution' })}
    >
      {formatDuration(status.frameMs)} at {Math.round(100 * status.scale)}%
    </span>
  {/if}
  <span class="phase">
    {status.paths ? `${plural(status.paths, 'path')} a pixel…` : PHASES[status.phase]}
  </span>
  {#each running as [id, state] (id)}
    {#if state.status === 'running'}<Work {editor} {id} {state} />{/if}
  {/each}
  {#if failed.length > 0}
    <button class="button failed" onclick={() => (editor.selection = [failed[0]])}>
      {plural(failed.length, 'error')}
    </button>
  {/if}
  <span>{plural(editor.document.nodes.length, 'node')}</span>
  <button
    class="button"
    onclick={(event) => offerUnits(workbench, event.detail > 0 ? event : undefined)}
    {@attach tooltip({ label: 'The unit of lengths' })}
  >
    {UNITS[unitOf(editor.document)].name}
  </button>
</footer>

<style>
  footer {
    display: flex;
    gap: 16px;
    align-items: center;
    height: 26px;
    overflow: hidden;
    padding: 0 12px;
    border-top: 1px solid var(--line);
    background: var(--panel);
    color: var(--text-faint);
    font-size: 11.5px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  .phase {
    flex: 1;
  }

  button {
    height: 22px;
    margin-inline: -9px;
  }

  .failed {
    color: var(--error);
  }
</style>
