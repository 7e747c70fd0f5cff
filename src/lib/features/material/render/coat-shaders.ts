/** Puts the shaders of the scattering passes together. */
import type { CompiledField } from '$lib/field/shader/compile';
import { declareConstants } from '$lib/gpu/wgsl/constants';
import baked from '$shaders/material/baked.wgsl?raw';
import core from '$shaders/material/core.wgsl?raw';
import finish from '$shaders/material/finish.wgsl?raw';
import glow from '$shaders/material/glow.wgsl?raw';
import light from '$shaders/material/light.wgsl?raw';
import map from '$shaders/material/map.wgsl?raw';
import optics from '$shaders/material/optics.wgsl?raw';
import pyramid from '$shaders/material/pyramid.wgsl?raw';
import record from '$shaders/material/record.wgsl?raw';
import shading from '$shaders/material/shading.wgsl?raw';
import taps from '$shaders/material/taps.wgsl?raw';
import volume from '$shaders/material/volume.wgsl?raw';
import walk from '$shaders/material/walk.wgsl?raw';
import { FULL_SCREEN, sceneShader, STAGE_UNIFORMS } from '$lib/render/shaders';
import { SQUARED_SCALE } from '../lobes';
import { DIRECTIONS } from '../passes/directions';
import { BESIDE_CORE, BULGE_GAIN } from '../passes/outlet';
import { FAR_SHARE, LEVELS } from '../passes/pyramid';
import { ENTRY_SLIDE } from '../passes/scatter';
import { RECORD_DECLARATIONS } from './coat-layout';

/** A coat's record, volume and surface: what the path tracer shares with the real-time passes. */
const COAT_BASICS = [RECORD_DECLARATIONS, record, volume, optics, finish].join('\n');

export const COAT_SHADING = {
  realTime: [COAT_BASICS, map, shading].join('\n'),
  paths: [COAT_BASICS, walk].join('\n'),
};

const MAP_CONSTANTS =
  declareConstants('u32', { LEVELS }) +
  declareConstants('f32', {
    SQUARED_SCALE,
    FAR_SHARE,
    ENTRY_SLIDE,
    BESIDE_CORE,
    BULGE_GAIN,
    DIRECTION_COUNT: DIRECTIONS.length,
  });

const MAP_PASS = [MAP_CONSTANTS, RECORD_DECLARATIONS, record, volume, optics, map, taps].join('\n');

export const lightMapShader = (field: CompiledField): string =>
  [sceneShader(field), MAP_PASS, light].join('\n');

export const MAP_SHADERS = {
  pyramid: [FULL_SCREEN, STAGE_UNIFORMS, MAP_PASS, pyramid].join('\n'),
  core: [FULL_SCREEN, STAGE_UNIFORMS, MAP_PASS, core].join('\n'),
  glow: [FULL_SCREEN, STAGE_UNIFORMS, MAP_PASS, baked, glow].join('\n'),
};
