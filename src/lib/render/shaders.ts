/** Puts the render shaders together from their parts. */
import type { CompiledField } from '$lib/field/shader/compile';
import common from '$shaders/field/common.wgsl?raw';
import data from '$shaders/render/data.wgsl?raw';
import ground from '$shaders/render/ground.wgsl?raw';
import march from '$shaders/render/march.wgsl?raw';
import mesh from '$shaders/render/mesh.wgsl?raw';
import present from '$shaders/render/present.wgsl?raw';
import screen from '$shaders/render/screen.wgsl?raw';
import shade from '$shaders/render/shade.wgsl?raw';
import trace from '$shaders/render/trace.wgsl?raw';
import view from '$shaders/render/view.wgsl?raw';

/** WebGL2 promises a uniform block of this many vectors. Reading one is quicker than a texture. */
const UNIFORM_VECTORS = 1024;

export const fitsUniforms = (numbers: Float32Array): boolean =>
  numbers.length <= 4 * UNIFORM_VECTORS;

const NUMBERS_FROM_UNIFORMS = `
struct Numbers { vectors: array<vec4f, ${UNIFORM_VECTORS}> }
@group(0) @binding(2) var<uniform> fieldNumbers: Numbers;
fn numbers(at: u32) -> vec4f { return fieldNumbers.vectors[at]; }`;

const NUMBERS_FROM_TEXTURE = `
@group(0) @binding(2) var fieldNumbers: texture_2d<u32>;
fn numbers(at: u32) -> vec4f { return bitcast<vec4f>(textureLoad(fieldNumbers, dataPlace(at), 0)); }`;

const NO_FIELD = `${common}
fn fieldDistance(p: vec3f) -> f32 { return FAR; }
fn fieldSurface(p: vec3f) -> Surface { return plainSurface(FAR, 0); }`;

/** The field's functions, with the binding `fieldNumbers`. It needs `dataPlace` and `atlasTexel`. */
export const fieldShader = ({ code, numbers }: CompiledField): string =>
  `${fitsUniforms(numbers) ? NUMBERS_FROM_UNIFORMS : NUMBERS_FROM_TEXTURE}\n${code}`;

export const traceShader = (field: CompiledField | undefined): string =>
  [screen, data, view, field ? fieldShader(field) : NO_FIELD, march, shade, ground, trace].join(
    '\n',
  );

export const MESH_SHADER = `${data}\n${mesh}`;
export const PRESENT_SHADER = `${screen}\n${present}`;
