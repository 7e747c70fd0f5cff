import type { GraphDocument, GraphNode } from '$lib/graph/document';
import type { Camera } from '$lib/scene/camera';
import type { Scene } from '$lib/scene/scene';
import type { NodeState, NodeStates } from './state';

export const VIEWER_TYPE = 'output/viewer';

/** The viewer that is drawn: the graph's first that is not bypassed. */
export const findViewer = (document: GraphDocument): GraphNode | undefined =>
  document.nodes.find((node) => node.type === VIEWER_TYPE && !node.bypassed);

/** The camera wired into the scene, or else any that the graph holds. */
export const cameraOf = (scene: Scene, states: NodeStates): Camera | undefined =>
  scene.camera ??
  [...states.values()]
    .map((state) =>
      state.status === 'done' ? (state.outcome.outputs.camera as Camera | undefined) : undefined,
    )
    .find(Boolean);

export const sceneOf = (viewer: NodeState | undefined): Scene | undefined =>
  viewer?.status === 'done' ? (viewer.outcome.outputs.scene as Scene) : undefined;
