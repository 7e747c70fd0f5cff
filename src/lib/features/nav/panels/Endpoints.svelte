<script lang="ts">
  import { editorInContext } from '$lib/editor/state/context';
  import Handle from '$lib/editor/viewport/Handle.svelte';
  import { onPlane, tidy } from '$lib/editor/viewport/places';
  import type { ToolProps } from '$lib/editor/viewport/tool';
  import { cameraFrame, rayThrough } from '$lib/scene/camera';
  import { moveEnd } from '../level/draw-route';
  import { tidyOn } from '../level/route-ends';
  import EndpointLabels from './EndpointLabels.svelte';
  import { endpointsOf, type EndpointHandle } from './endpoints';
  import { onGraph } from './on-graph';

  const { size }: ToolProps = $props();

  const editor = editorInContext();
  const endpoints = $derived(endpointsOf(editor));

  function move(
    { graph, point, moveTo }: EndpointHandle,
    x: number,
    y: number,
    gesture: symbol,
  ): void {
    const ray = rayThrough(editor.camera, size, x, y);
    const normal = graph ? cameraFrame(editor.camera).forward : ([0, 1, 0] as const);
    const place =
      graph && !graph.lattice?.volume ? onGraph(graph, ray) : onPlane(ray, point, normal);
    editor.apply(
      (document) => moveTo(document, graph ? tidyOn(graph, place) : tidy(place)),
      gesture,
    );
  }

  function pickUp(endpoint: EndpointHandle): void {
    editor.selection = [endpoint.node];
    editor.aim = moveEnd(editor, endpoint);
  }
</script>

<!-- While something is being placed, a click on a handle is meant for the ground under it. -->
<div inert={editor.aim !== undefined}>
  <EndpointLabels {endpoints} {size} />
  {#each endpoints as endpoint (endpoint.key)}
    <Handle
      point={endpoint.point}
      label={endpoint.label}
      {size}
      camera={editor.camera}
      onmove={(...place) => move(endpoint, ...place)}
      onpress={() => pickUp(endpoint)}
    />
  {/each}
</div>
