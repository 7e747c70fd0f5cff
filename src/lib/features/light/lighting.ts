/** Solved light, as it travels on a wire. */
import type { Mesh } from '$lib/mesh/mesh';
import type { Light } from '$lib/scene/lights';
import type { Unlit } from '$lib/scene/scene';
import type { LeafLight } from './direct/leaves';
import type { PatchLayout } from './links/lines';
import type { LinkMesh } from './links/link-mesh';
import type { Suggestion } from './links/suggest';
import type { Solids } from './surfaces/gather';

/** Everything but a way to show it. */
export interface Solution extends Omit<LeafLight, 'stopped'> {
  readonly solids: Solids;
  readonly lights: readonly Light[];
  readonly layout: PatchLayout;
  readonly mesh: LinkMesh;
  readonly removal: Uint8Array;
  /** Glowing surfaces send their light along the links, and not by shadow rays. */
  readonly linksGlow: boolean;
  /** For each leaf, the irradiance over π that its links bring. */
  readonly bounced: Float32Array;
  /** The radiance that each patch sends along its links, and the antiradiance of each inlet. */
  readonly radiance: Float32Array;
  readonly antiradiance: Float32Array;
  readonly suggestions: readonly Suggestion[];
}

export interface Lighting extends Solution {
  /** The surfaces with their light, for a viewer. */
  readonly shown: Mesh;
}

export const showsPatches = ({ shown, layout }: Lighting): boolean =>
  shown.positions === layout.patches.pieces;

/** What `shown` stands for. A coated field is shown beside it unless it shows patches, and its stand-in is the last mesh. */
export function unlitOf(lighting: Lighting): Unlit {
  const { field, coated, meshes } = lighting.solids;
  return {
    fields: [field, showsPatches(lighting) ? coated : undefined].filter(
      (each) => each !== undefined,
    ),
    meshes: coated ? meshes.slice(0, -1) : meshes,
  };
}
