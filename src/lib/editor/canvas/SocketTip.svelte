<!-- The value on the socket under the pointer. -->
<script lang="ts">
  import { clamp } from '$lib/core/geometry';
  import { labelFromName, listWords } from '$lib/core/words';
  import { parseSource } from '$lib/graph/document';
  import { nameOfSource } from '$lib/graph/names';
  import { unitOf } from '$lib/graph/units';
  import { inputSpec } from '$lib/graph/wiring';
  import { describeValue } from '$lib/graph/value-types';
  import type { Editor } from '../state/editor.svelte';
  import type { ClientPoint } from '../state/panels.svelte';
  import { knownThumbnail, THUMBNAIL_PIXELS } from '../thumbnails/thumbnails';
  import { referenceTo } from './card';
  import { socketColor } from './theme';
  import type { Hit } from './hit';

  const { editor, hit, spot }: { editor: Editor; hit: Hit; spot: ClientPoint } = $props();
  const WIDTH = 250;

  const { card, input, output } = $derived(hit);
  const reference = $derived(output ? referenceTo(card, output) : input?.reference);
  const item = $derived.by(() => {
    if (reference === undefined) return undefined;
    const { node, output: name } = parseSource(reference);
    const source = editor.document.nodes.find(({ id }) => id === node);
    const names = Object.keys((source && editor.definitionOf(source)?.outputs) ?? {});
    return editor.outputsOf(node)[name === undefined ? 0 : names.indexOf(name)];
  });
  const help = $derived(
    card.definition &&
      (output ? card.definition.outputs[output.output] : inputSpec(card.definition, input!.input))
        ?.help,
  );
  const types = $derived(output ? [output.type ?? []].flat() : input!.types);
  const picture = $derived(item && knownThumbnail(item));
</script>

<div
  class="popup"
  role="tooltip"
  style:width="{WIDTH}px"
  style:left="{clamp(spot.clientX + 14, 8, innerWidth - WIDTH - 8)}px"
  style:bottom="{innerHeight - spot.clientY + 12}px"
>
  {#if picture}
    <canvas
      width={THUMBNAIL_PIXELS}
      height={THUMBNAIL_PIXELS}
      {@attach (canvas) => {
        const context = canvas.getContext('2d')!;
        context.reset();
        context.drawImage(picture, 0, 0);
      }}
    ></canvas>
  {/if}
  <p>
    <b>{output?.label ?? (input!.label || labelFromName(input!.input))}</b>
    <span style:color={socketColor(item?.type ?? types[0])}>
      {item?.type ?? listWords(types, 'or')}
    </span>
  </p>
  {#if item}<p>{describeValue(item, unitOf(editor.document))}</p>{/if}
  {#if input?.reference}<p class="help">
      From {nameOfSource(editor.document, input.reference)}
    </p>{/if}
  {#if help}<p class="help">{help}</p>{/if}
  {#if input && !input.reference}<p class="help">Click for the nodes that could fill it.</p>{/if}
</div>

<style>
  div {
    position: fixed;
    display: grid;
    gap: 2px;
    padding: 8px 11px;
    font-size: 12px;
    overflow-wrap: anywhere;
    pointer-events: none;
  }

  canvas {
    justify-self: center;
  }

  b {
    margin-right: 4px;
    font-weight: 600;
  }

  .help {
    color: var(--text-soft);
  }
</style>
