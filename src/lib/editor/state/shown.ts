/** What the viewport shows: the viewer's scene, or one node's output alone. */
import { outputsOf } from '$lib/engine/outputs';
import { findViewer, sceneOf } from '$lib/engine/shown-scene';
import { isBusy, type NodeStates } from '$lib/engine/state';
import { sphere } from '$lib/field/kinds/sphere';
import { extrude } from '$lib/field/kinds/swept';
import { assembleScene } from '$lib/graph/assemble-scene';
import { findNode, type GraphDocument } from '$lib/graph/document';
import { valuesOfType, type Tagged } from '$lib/graph/sockets';
import { EMPTY_SCENE, isBlank, type Scene } from '$lib/scene/scene';
import { registry } from '$nodes/registry';

const SAMPLE_BALL: Tagged = { type: 'field', value: sphere(0.5, [0, 0.5, 0]) };
const OUTLINE_DEPTH = 0.01;

/** Numbers, vectors and tables show in the inspector and not here. */
export const canPreview = (type: string): boolean =>
  ['field', 'mesh', 'outline', 'light', 'blocker'].includes(
    Object.values(registry.get(type)?.outputs ?? {})[0]?.type,
  );

function sceneOfOutput(output: Tagged): Scene {
  if (output.type === 'outline')
    return { ...EMPTY_SCENE, field: extrude(output.value, OUTLINE_DEPTH) };
  return assembleScene(output.type === 'light' ? [output, SAMPLE_BALL] : [output]);
}

const previews = new WeakMap<object, Scene>();

/** While the node waits, the last picture stays; if there is none, the meshes being worked on show. */
export function sceneToShow(
  document: GraphDocument,
  states: NodeStates,
  previewId: string | undefined,
  last: Scene,
): Scene {
  const previewed = previewId === undefined ? undefined : findNode(document, previewId);
  const node = previewed ?? findViewer(document);
  const state = node && states.get(node.id);
  if (isBusy(state)) {
    if (!isBlank(last)) return last;
    const meshes = valuesOfType(
      document.nodes.flatMap((each) => outputsOf(registry, states, each)),
      'mesh',
    );
    return meshes.length > 0 ? { ...EMPTY_SCENE, meshes } : last;
  }
  if (!previewed) return sceneOf(state) ?? EMPTY_SCENE;
  const output = outputsOf(registry, states, previewed).at(0);
  if (typeof output?.value !== 'object') return EMPTY_SCENE;
  const scene = previews.get(output.value) ?? sceneOfOutput(output);
  previews.set(output.value, scene);
  return scene;
}
