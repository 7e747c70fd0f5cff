/** What the shaders know of one copy of a coat. Lengths are in the body's radii. */
import { declareConstants } from '$lib/gpu/wgsl/constants';
import { arrayOf, f32, mat3x4f, vec3f, vec4f } from '$lib/gpu/wgsl/layout';
import { declareRecord, inTexels } from '$lib/gpu/wgsl/records';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import { MAX_LAMPS } from '$lib/scene/lights';
import { MOST_LAYERS } from '../coat';
import { ROWS_AN_OCTAVE, TABLE_ROWS, THINNEST_OCTAVE } from '../passes/model';
import { LOBES } from '../slab';

const COAT = defineStruct('Coat', {
  /** The depth grid: its origin, its cell size, its nodes along each axis, and its first texel. */
  origin: vec3f,
  cell: f32,
  counts: vec3f,
  volumeStart: f32,
  evenDepth: f32,
  reach: f32,
  ior: f32,
  /** The Fresnel transmittance for diffuse light from outside. */
  entry: f32,
  fissureRadius: f32,
  layerCount: f32,
  resolution: f32,
  lampCount: f32,
  /** The baked atlas's resolution, or zero, and its first texel. */
  atlasSide: f32,
  atlasStart: f32,
  veins: f32,
  veinFrequency: f32,
});

const FINISH = defineStruct('Finish', {
  wetness: f32,
  ridges: f32,
  ridgeFrequency: f32,
  fissures: f32,
});

const LAYER = defineStruct('Layer', {
  absorption: vec3f,
  anisotropy: f32,
  scattering: vec3f,
  ior: f32,
});

const SPREAD = defineStruct('Spread', { amount: vec3f, width: vec3f });

/** The eye or a lamp, as the body sees it. */
const SOURCE = defineStruct('Source', {
  toward: vec3f,
  convergence: f32,
  /** Of a baked coat: the three nearest directions, and their weights. */
  maps: vec3f,
  weights: vec3f,
});

export const SOURCES = arrayOf(SOURCE, 1 + MAX_LAMPS);

/** The three baked directions nearest the eye, each with a convergence of zero. */
export const BAKED_VIEWS = arrayOf(vec4f, 3);

export const RECORD = defineStruct('CoatRecord', {
  toBody: mat3x4f,
  toScene: mat3x4f,
  basics: COAT,
  finish: FINISH,
  layers: arrayOf(LAYER, MOST_LAYERS),
  /** How deep each layer ends, as a share of the coat's thickness. */
  shares: vec4f,
  sources: SOURCES,
  bakedViews: BAKED_VIEWS,
  table: arrayOf(SPREAD, TABLE_ROWS * LOBES.length),
});

export const RECORD_DECLARATIONS = [
  declareRecord(COAT, 'coatTexel'),
  declareRecord(FINISH, 'coatTexel'),
  declareRecord(LAYER, 'coatTexel'),
  declareRecord(SPREAD, 'coatTexel'),
  declareRecord(SOURCE, 'coatTexel'),
  declareConstants('u32', {
    RECORD: inTexels(RECORD.words),
    TO_BODY: inTexels(RECORD.offsets.toBody),
    TO_SCENE: inTexels(RECORD.offsets.toScene),
    BASICS: inTexels(RECORD.offsets.basics),
    FINISH: inTexels(RECORD.offsets.finish),
    LAYERS: inTexels(RECORD.offsets.layers),
    SHARES: inTexels(RECORD.offsets.shares),
    SOURCES: inTexels(RECORD.offsets.sources),
    BAKED_VIEWS: inTexels(RECORD.offsets.bakedViews),
    TABLE: inTexels(RECORD.offsets.table),
    LOBE_COUNT: LOBES.length,
    BACK: LOBES.indexOf('back'),
    THROUGH: LOBES.indexOf('through'),
    COAT: LOBES.indexOf('coat'),
    INTO_CORE: LOBES.indexOf('intoCore'),
    FROM_CORE: LOBES.indexOf('fromCore'),
  }),
  declareConstants('i32', { MOST_LAYERS }),
  declareConstants('f32', { TABLE_ROWS, ROWS_AN_OCTAVE, THINNEST_OCTAVE }),
].join('\n');
