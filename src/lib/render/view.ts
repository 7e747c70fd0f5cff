/** What the renderer is asked to draw. */
import { haveSameItems } from '$lib/core/arrays';
import type { Size } from '$lib/gpu/backend';
import type { Mesh } from '$lib/mesh/mesh';
import type { Camera } from '$lib/scene/camera';
import type { Guides } from '$lib/scene/guides';
import { differOnlyInOverlays, type Scene } from '$lib/scene/scene';
import type { Section } from '$lib/scene/section';

export type Look =
  | { readonly mode: 'shaded' }
  | { readonly mode: 'traced' }
  /** The real-time picture, the path-traced one, and their difference, side by side. */
  | { readonly mode: 'beside' }
  /** How many steps each ray took. */
  | { readonly mode: 'steps' }
  /** Distances on a plane across an axis, at a share of the scene's extent. */
  | { readonly mode: 'slice'; readonly axis: 0 | 1 | 2; readonly share: number }
  /** The field against the scene's meshes; an error of `scale` has the full colour. */
  | { readonly mode: 'compare'; readonly scale: number };

/** The count of steps, and the difference between panels in Lab, that have the heat ramp's last colour. */
export const HOTTEST_STEPS = 128;
export const LARGEST_DIFFERENCE = 20;

export const SHADED: Look = { mode: 'shaded' };

export const drawsRealTime = ({ mode }: Look): boolean => mode !== 'traced';

export const tracesPaths = (look: Look | undefined): boolean =>
  look?.mode === 'traced' || look?.mode === 'beside';

export interface View {
  readonly scene: Scene;
  readonly camera: Camera;
  /** In device pixels. */
  readonly size: Size;
  readonly look?: Look;
  readonly section?: Section;
  /** A viewport stops at one sample a pixel. */
  readonly isDraft?: boolean;
}

/** Whether the two trace to the same pixels, and so differ at most in their overlays. */
export const tracesAlike = (a: View, b: View): boolean =>
  a.camera === b.camera &&
  a.look === b.look &&
  a.section === b.section &&
  a.isDraft === b.isDraft &&
  haveSameItems(a.size, b.size) &&
  differOnlyInOverlays(a.scene, b.scene);

/** What is drawn over the traced picture. Changing it traces nothing. */
export interface Decor {
  /** The ids of nodes whose shapes are outlined, and meshes that are. */
  readonly selected: readonly (string | Mesh)[];
  readonly guides: readonly Guides[];
}

export const NO_DECOR: Decor = { selected: [], guides: [] };
