/** What a feature that moves agents about does with a new blocking plane. */
import type { Vector } from '$lib/core/geometry';
import type { GraphDocument } from '$lib/graph/document';
import { features } from '../feature';
import type { Editor } from '../state/editor.svelte';

/** The heights of an upright plane's lower and upper edges. */
export interface PlaneSpan {
  readonly bottom: number;
  readonly top: number;
}

export interface PlaneUse {
  /** The graph holds something for a plane to stop, so a new one is a door and not a cut. */
  hasAgents(document: GraphDocument): boolean;
  /** What a door between two points of the floor must cover, if that is known yet. */
  spanOver(editor: Editor, from: Vector, to: Vector): PlaneSpan | undefined;
  wire(document: GraphDocument, plane: string): GraphDocument;
}

export const loadPlaneUses = (): Promise<PlaneUse[]> =>
  Promise.all(features.flatMap(({ planeUse }) => planeUse?.() ?? []));
