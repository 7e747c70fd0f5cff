<script lang="ts">
  import { formatNumber, plural } from '$lib/core/words';
  import { addNode, connect, freeId } from '$lib/graph/edits';
  import { formatLength, unitOf } from '$lib/graph/units';
  import type { PanelProps } from '$lib/graph/value-type';
  import type { Suggestion } from '../links/suggest';
  import { registry } from '$lib/graph/node-types';
  import { editorInContext } from '$lib/editor/state/context';
  import { LINK_COLORS } from '../display/link-colors';
  import type { Lighting } from '../lighting';
  import { inspectionOf } from './inspection.svelte';

  const { node, value }: PanelProps<Lighting> = $props();

  const PLANE_TYPE = 'scene/blocking-plane';

  const editor = editorInContext();
  const inspection = inspectionOf(editor);
  const { links } = $derived(inspection);
  const suggestions = $derived(node.type === 'light/solve' ? value.suggestions : []);

  function accept(accepted: readonly Suggestion[]): void {
    inspection.pointedAt = undefined;
    editor.apply((start) =>
      accepted.reduce((document, { share: _, ...params }) => {
        const id = freeId(document, PLANE_TYPE);
        const added = addNode(document, { id, type: PLANE_TYPE, params });
        return connect(added, registry, id, { node: node.id, input: 'scene' });
      }, start),
    );
  }
</script>

<section>
  <label>
    <input type="checkbox" bind:checked={inspection.showsLinks} /> Show a clicked patch’s links
  </label>
  {#if links}
    <p>
      <span style:color={LINK_COLORS.radiance}>
        {plural(links.radiance, 'link')} bring radiance
      </span>, and
      <span style:color={LINK_COLORS.antiradiance}>{links.antiradiance} antiradiance</span>. {links.removed}
      were removed.
    </p>
  {/if}
  {#if suggestions.length > 0}
    <h3 class="heading">Suggested blocking planes</h3>
    {#each suggestions as suggestion, index (index)}
      <div
        role="group"
        onpointerenter={() => (inspection.pointedAt = index)}
        onpointerleave={() => (inspection.pointedAt = undefined)}
      >
        <span>
          {formatNumber(suggestion.width, 2)} × {formatLength(
            suggestion.height,
            unitOf(editor.document),
            2,
          )}, saves
          {Math.round(100 * suggestion.share)}% of the links
        </span>
        <button
          class="button solid"
          aria-label="Accept plane {index + 1}"
          onclick={() => accept([suggestion])}
        >
          Accept
        </button>
      </div>
    {/each}
    {#if suggestions.length > 1}
      <button class="button solid" onclick={() => accept(suggestions)}>Accept all</button>
    {/if}
  {/if}
</section>

<style>
  label,
  div {
    display: flex;
    gap: 6px;
    align-items: center;
    color: var(--text-soft);
  }

  h3 {
    margin-top: 10px;
  }

  div span {
    flex: 1;
  }
</style>
