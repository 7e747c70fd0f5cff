import type { GraphDocument, GraphNode } from '$lib/graph/document';
import type { Scene } from '$lib/scene/scene';
import type { NodeState } from './state';

export const VIEWER_TYPE = 'output/viewer';

/** The viewer that is drawn: the graph's first. */
export const findViewer = (document: GraphDocument): GraphNode | undefined =>
  document.nodes.find((node) => node.type === VIEWER_TYPE);

export const sceneOf = (viewer: NodeState | undefined): Scene | undefined =>
  viewer?.status === 'done' ? (viewer.outcome.outputs.scene as Scene) : undefined;
