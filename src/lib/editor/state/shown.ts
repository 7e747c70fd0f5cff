/** What the viewport shows: the viewer's scene, or one node's output alone. */
import { outputOf, outputsOf } from '$lib/engine/outputs';
import { findViewer, sceneOf } from '$lib/engine/shown-scene';
import { isBusy, shownResult, type NodeStates } from '$lib/engine/state';
import type { NodeDefinition } from '$lib/graph/define-node';
import { findNode, sourceIds, type GraphNode } from '$lib/graph/document';
import type { Expanded } from '$lib/graph/groups/expand';
import { valuesOfType, type Tagged } from '$lib/graph/sockets';
import { assembleScene, previewScene, valueTypeOf } from '$lib/graph/value-types';
import { resolveSource, typeOfSource } from '$lib/graph/wiring';
import { EMPTY_SCENE, isBlank, type Scene } from '$lib/scene/scene';

export function canPreview(definition: NodeDefinition | undefined): boolean {
  const first = Object.values(definition?.outputs ?? {}).at(0);
  return first !== undefined && valueTypeOf(first.type).preview !== null;
}

const previews = new WeakMap<object, Scene>();

/** What was last on each of the viewer's wires. */
export type LastItems = Map<string, Tagged>;

/** What a running node offers to show, for itself or for the nodes that wait for it alone. */
function previewBehind({ document }: Expanded, states: NodeStates, id: string): Tagged | undefined {
  for (let [state, at] = [states.get(id), id]; ; state = states.get(at)) {
    // A draft has gone as far as it can, and here it would lack what the later nodes do to it.
    if (state?.status === 'running') return state.draft ? undefined : state.preview;
    const sources = state?.status === 'waiting' ? sourceIds(findNode(document, at)!) : [];
    const busy = sources.filter((source) => isBusy(states.get(source)));
    if (busy.length !== 1) return undefined;
    [at] = busy;
  }
}

/** The viewer's items, with the last value standing in for one that is being worked on. */
function latestItems(
  graph: Expanded,
  states: NodeStates,
  viewer: GraphNode,
  last: LastItems,
): Tagged[] {
  const { document, registry } = graph;
  const latest = (viewer.inputs.items ?? []).flatMap((reference) => {
    const source =
      typeOfSource(document, registry, reference) && resolveSource(document, registry, reference);
    const state = source && states.get(source.node);
    const meanwhile =
      isBusy(state) && (previewBehind(graph, states, source!.node) ?? last.get(reference));
    const result = shownResult(state);
    const item = result ? outputOf(result, source!) : meanwhile;
    return item ? [[reference, item] as const] : [];
  });
  last.clear();
  for (const [reference, item] of latest) last.set(reference, item);
  return latest.map(([, item]) => item);
}

/**
 * A viewer that waits shows what it has so far, so a wall moves at once and its routes follow. With
 * nothing yet, the last picture stays; if there is none, the meshes being worked on show.
 */
export function sceneToShow(
  graph: Expanded,
  states: NodeStates,
  previewId: string | undefined,
  last: Scene,
  lastItems: LastItems,
): Scene {
  const { document } = graph;
  const previewed = previewId === undefined ? undefined : findNode(document, previewId);
  const node = previewed ?? findViewer(document);
  const state = node && states.get(node.id);
  const items = node && !previewed ? latestItems(graph, states, node, lastItems) : [];
  if (isBusy(state) && !state.draft) {
    const partial = { ...assembleScene(items), ground: last.ground, exposure: last.exposure };
    if (!isBlank(partial)) return partial;
    if (!isBlank(last)) return last;
    const meshes = valuesOfType(
      document.nodes.flatMap(({ id }) => outputsOf(graph, states, id)),
      'mesh',
    );
    return meshes.length > 0 ? { ...EMPTY_SCENE, meshes } : last;
  }
  if (!previewed) return sceneOf(shownResult(state)) ?? EMPTY_SCENE;
  const result = shownResult(state);
  const output = result && outputsOf(graph, new Map([[previewed.id, result]]), previewed.id).at(0);
  if (typeof output?.value !== 'object') return EMPTY_SCENE;
  const scene = previews.get(output.value) ?? previewScene(output);
  previews.set(output.value, scene);
  return scene;
}
