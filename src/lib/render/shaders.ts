/** Puts the render shaders together from their parts. */
import { TONE_KNEE, TONE_PALING } from '$lib/core/color';
import type { CompiledField } from '$lib/field/shader/compile';
import { FIELD_BASICS } from '$lib/field/shader/functions';
import { heldNumbers } from '$lib/field/shader/held-numbers';
import { UNIFORM_BYTES } from '$lib/gpu/backend';
import { DATA_ACCESS } from '$lib/gpu/data-texture';
import { declareConstants } from '$lib/gpu/wgsl/constants';
import { declareRecord } from '$lib/gpu/wgsl/records';
import { MESH_ROUGHNESS } from '$lib/mesh/mesh';
import { GUIDE_VERTEX, STROKE_UNITS } from '$lib/scene/guides';
import guides from '$shaders/guides/common.wgsl?raw';
import plain from '$shaders/guides/plain.wgsl?raw';
import sheet from '$shaders/guides/sheet.wgsl?raw';
import strokes from '$shaders/guides/strokes.wgsl?raw';
import analysis from '$shaders/render/analysis.wgsl?raw';
import display from '$shaders/render/display.wgsl?raw';
import edges from '$shaders/render/edges.wgsl?raw';
import ground from '$shaders/render/ground.wgsl?raw';
import layers from '$shaders/render/layers.wgsl?raw';
import lens from '$shaders/render/lens.wgsl?raw';
import march from '$shaders/render/march.wgsl?raw';
import outline from '$shaders/render/outline.wgsl?raw';
import pixel from '$shaders/render/pixel.wgsl?raw';
import present from '$shaders/render/present.wgsl?raw';
import radiance from '$shaders/render/radiance.wgsl?raw';
import raster from '$shaders/render/raster.wgsl?raw';
import screen from '$shaders/render/screen.wgsl?raw';
import selected from '$shaders/render/selected.wgsl?raw';
import shade from '$shaders/render/shade.wgsl?raw';
import section from '$shaders/render/section.wgsl?raw';
import sight from '$shaders/render/sight.wgsl?raw';
import stage from '$shaders/render/stage.wgsl?raw';
import trace from '$shaders/render/trace.wgsl?raw';
import uncoated from '$shaders/render/uncoated.wgsl?raw';
import { LENS } from './lens';
import { LIT, MATT_MESH, PARTLY_LIT, PROJECTION, PURPOSES } from './mesh-layer';
import { PRESENTATION } from './overlay-pass';
import { FIRST_SHAPE } from './pickable';
import { CAP_DEPTH, LIGHT, STAGE, STEEP_REGION } from './stage';
import { HOTTEST_STEPS, type Look } from './view';

/** Reading a uniform block is quicker than reading a texture. */
const UNIFORM_VECTORS = UNIFORM_BYTES / 16;

/** A pruned field never does, so that it keeps its shader as its copies grow in number. */
export const readsUniforms = ({ numbers, pruning }: CompiledField): boolean =>
  !pruning && numbers.length <= 4 * UNIFORM_VECTORS;

const NUMBERS_FROM_UNIFORMS = `
struct Numbers { vectors: array<vec4f, ${UNIFORM_VECTORS}> }
var<uniform> fieldNumbers: Numbers;
fn listRow(at: u32) -> vec4f { return fieldNumbers.vectors[at]; }`;

const NUMBERS_FROM_TEXTURE = `
var fieldNumbers: texture_2d<u32>;
fn listRow(at: u32) -> vec4f { return bitcast<vec4f>(textureLoad(fieldNumbers, dataPlace(at), 0)); }`;

const UNHELD_NUMBERS = `
fn numbers(at: u32) -> vec4f { return listRow(at); }
fn holdNumbers() {}`;

const NO_FIELD = `${FIELD_BASICS}
fn holdNumbers() {}
fn fieldDistance(p: vec3f) -> f32 { return FAR; }
fn fieldSurface(p: vec3f) -> Surface { return plainSurface(FAR, 0); }`;

/**
 * The field's functions, with the binding `fieldNumbers`. It needs `dataPlace` and `atlasTexel`.
 * If it `mayHold` its numbers in variables, the shader must start by calling `holdNumbers`.
 */
export const fieldShader = (field: CompiledField, mayHold = false): string =>
  [
    readsUniforms(field) ? NUMBERS_FROM_UNIFORMS : NUMBERS_FROM_TEXTURE,
    (mayHold && readsUniforms(field) && heldNumbers(field)) || UNHELD_NUMBERS,
    field.code,
  ].join('\n');

const [SHADING, STEPS, SLICE, COMPARE] = [0, 1, 2, 3];
const MODES = {
  shaded: SHADING,
  traced: SHADING,
  beside: SHADING,
  steps: STEPS,
  slice: SLICE,
  compare: COMPARE,
};

export const FULL_SCREEN = `${screen}\n${DATA_ACCESS}`;
export const DISPLAY = declareConstants('f32', { TONE_KNEE, TONE_PALING }) + display;
export const STAGE_UNIFORMS = LIGHT.wgsl + STEEP_REGION.wgsl + STAGE.wgsl + stage;
const RADIANCE = declareConstants('u32', { LIT, PARTLY_LIT, MATT_MESH }) + radiance;
const LAYERS = PRESENTATION.wgsl + layers;

/** What it takes to read a layer of meshes. */
export const LAYER_BASICS = [
  FULL_SCREEN,
  LENS.wgsl,
  lens,
  declareConstants('u32', { FIRST_SHAPE }),
  pixel,
  RADIANCE,
].join('\n');

/** What it takes to send rays at a field. */
export const marchShader = (field: CompiledField | undefined, mayHold = false): string =>
  [
    LAYER_BASICS,
    STAGE_UNIFORMS,
    field ? fieldShader(field, mayHold) : NO_FIELD,
    declareConstants('f32', { CAP_DEPTH }),
    section,
    march,
  ].join('\n');

/** Everything that asks the scene's field and lights. */
export const sceneShader = (field: CompiledField | undefined, mayHold = false): string =>
  [marchShader(field, mayHold), shade, ground].join('\n');

export const traceShader = (
  field: CompiledField | undefined,
  mode: Look['mode'],
  ownShading = uncoated,
  isSoftware = false,
): string =>
  [
    declareConstants('i32', { MODE: MODES[mode], STEPS, SLICE, COMPARE }),
    declareConstants('f32', { HOTTEST_STEPS, MESH_ROUGHNESS }),
    sceneShader(field, isSoftware),
    DISPLAY,
    analysis,
    ownShading,
    trace,
  ].join('\n');

const RASTER_BASICS = [
  DATA_ACCESS,
  RADIANCE,
  PROJECTION.wgsl,
  declareConstants('u32', {
    FOR_SHADOWS: PURPOSES.shadows,
    FOR_PARTIAL_LIGHT: PURPOSES.partialLight,
  }),
  sight,
  raster,
].join('\n');

const GUIDE_BASICS = [
  DATA_ACCESS,
  LAYERS,
  declareRecord(GUIDE_VERTEX, 'guideTexel'),
  sight,
  guides,
].join('\n');

export const rasterShader = (part: string): string => `${RASTER_BASICS}\n${part}`;
export const guideShader = (part: string): string => `${GUIDE_BASICS}\n${part}`;
export const EDGE_SHADER = screen + edges;
export const PRESENT_SHADER = [screen, LAYERS, present].join('\n');
export const SELECTION_BASICS = [FULL_SCREEN, LAYERS, selected].join('\n');
export const OUTLINE_SHADER = SELECTION_BASICS + outline;

export const GUIDE_SHADERS = {
  sheet: guideShader(sheet),
  triangles: guideShader(plain),
  lines: guideShader(plain),
  strokes: guideShader(declareConstants('f32', { STROKE_UNITS }) + strokes),
};
