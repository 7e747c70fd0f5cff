/** What those who draw into the meshes' layer and those who read it agree on. */
import { mat4x4f, u32, vec3f, vec4f } from '$lib/gpu/wgsl/layout';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import type { Mesh } from '$lib/mesh/mesh';
import { MAX_NUMBERED_MESHES } from './pickable';

/** What the top two bits of a texel's normal say about the radiance in its last word. */
export const [GLOWING, LIT, PARTLY_LIT] = [1, 2, 3];

/** The mesh number of terrains and figures, which have no gloss. */
export const MATT_MESH = MAX_NUMBERED_MESHES;

/** For partial light, a mesh that awaits final shooting is drawn without its bounced light. */
export const PURPOSES = { picture: 0, shadows: 1, partialLight: 2, finish: 3 };

/** It has normals or maps, and so a pass of its own draws it. */
export const isMapped = ({ normals, uvs, indices }: Mesh): boolean =>
  indices.length > 0 && (normals ?? uvs) !== undefined;

export const PROJECTION = defineStruct('Projection', {
  matrix: mat4x4f,
  eye: vec3f,
  purpose: u32,
  parallel: vec3f,
  section: vec4f,
});
