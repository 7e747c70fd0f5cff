/** What the renderer is asked to draw. */
import type { Size } from '$lib/gpu/backend';
import type { Mesh } from '$lib/mesh/mesh';
import type { Camera } from '$lib/scene/camera';
import type { Scene } from '$lib/scene/scene';

export type Look =
  | { readonly mode: 'shaded' }
  /** How many steps each ray took. */
  | { readonly mode: 'steps' }
  /** Distances on a plane across an axis, at a share of the scene's extent. */
  | { readonly mode: 'slice'; readonly axis: 0 | 1 | 2; readonly share: number }
  /** The field against the scene's meshes; an error of `scale` has the full colour. */
  | { readonly mode: 'compare'; readonly scale: number };

export const SHADED: Look = { mode: 'shaded' };

export interface View {
  readonly scene: Scene;
  readonly camera: Camera;
  /** In device pixels. */
  readonly size: Size;
  readonly look?: Look;
}

/** Vertices of four words: a position, and an sRGB colour with its opacity in the top byte. */
export interface Guides {
  readonly lines: Uint32Array;
  readonly triangles: Uint32Array;
}

/** What the editor draws over the picture. It is in no snapshot, and changing it traces nothing. */
export interface Decor {
  /** The ids of nodes whose shapes are outlined, and meshes that are. */
  readonly selected: readonly (string | Mesh)[];
  readonly guides: readonly Guides[];
}

export const NO_DECOR: Decor = { selected: [], guides: [] };
