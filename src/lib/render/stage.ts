/** Sets a scene's stage: its scale, floor and lights. */
import { mat4 } from 'gl-matrix';
import {
  add,
  boxCenter,
  boxSize,
  growBox,
  intersectBoxes,
  isEmpty,
  length,
  mix,
  ORIGIN,
  scale,
  vectorOf,
  type Box,
  type Vector,
} from '$lib/core/geometry';
import { boundsOf } from '$lib/field/bounds';
import type { Field } from '$lib/field/field';
import { MOST_STEEP_REGIONS, steepRegionsOf } from '$lib/field/steep-regions';
import { arrayOf, f32, mat4x4f, vec3f, vec4f } from '$lib/gpu/wgsl/layout';
import { defineStruct } from '$lib/gpu/wgsl/struct';
import { MAX_LAMPS, STUDIO, type Lamp } from '$lib/scene/lights';
import { hasTriangles, sceneExtent, type Scene } from '$lib/scene/scene';
import type { Section } from '$lib/scene/section';
import { tracesPaths, type Look } from './view';
import { viewMatrix } from './view-matrix';

export interface Stage {
  readonly extent: Box;
  readonly radius: number;
  /** The picture depends on the field's exact values only this near its surface. */
  readonly band: number;
  readonly lamps: readonly Lamp[];
  readonly section?: Section;
  readonly values: StageValues;
  /** The values, packed. */
  readonly uniforms: Float32Array;
  /** From the world to the first sun's view of the meshes, if there are both. */
  readonly shadowMatrix?: Float32Array;
}

export const LIGHT = defineStruct('Light', {
  /** Towards a sun, or the position of a lamp. */
  vector: vec3f,
  isLamp: f32,
  color: vec3f,
  /** The half-width of its penumbra over the distance from the caster; negative for no shadow. */
  softness: f32,
});

export const STEEP_REGION = defineStruct('SteepRegion', {
  low: vec3f,
  lipschitzBound: f32,
  high: vec3f,
});

export const STAGE = defineStruct('Stage', {
  /** The field is further than `reach` from its surface everywhere outside the box from here to `high`. */
  low: vec3f,
  steepCount: f32,
  high: vec3f,
  /** How far from a surface shadows and occlusion look. */
  reach: f32,
  center: vec3f,
  radius: f32,
  skyColor: vec3f,
  lightCount: f32,
  bounceColor: vec3f,
  exposure: f32,
  backdrop: vec3f,
  groundHeight: f32,
  /** Zero when there is no ground. */
  gridStep: f32,
  hasMeshes: f32,
  /** The light that the shadow map is for, or −1. */
  shadowMapLight: f32,
  comparisonScale: f32,
  /** The slice's normal, and its distance from the origin. */
  slice: vec4f,
  section: vec4f,
  contourStep: f32,
  sliceReach: f32,
  shadowMatrix: mat4x4f,
  lights: arrayOf(LIGHT, MAX_LAMPS),
  steep: arrayOf(STEEP_REGION, MOST_STEEP_REGIONS),
});

/** How far shadows and occlusion look from a surface, and a slice, as shares of the scene's radius. */
const REACH = 0.14;
const SLICE_REACH = 0.6;
/** Where an endless plane ends, in radii. */
const HORIZON = 200;

const NIGHT = { ...STUDIO.sky, color: ORIGIN, ground: ORIGIN };

/** As shaders have it. With no section, every point is far on the side that is kept. */
export const sectionPlane = (section?: Section): number[] =>
  section ? [...section.normal, section.offset] : [0, 0, 0, 1e30];

/** Rasterised caps lie this far on the side that is kept, in radii, or they would be cut away too. */
export const CAP_DEPTH = 3e-4;

export const capOffset = ({ offset }: Section, radius: number): number =>
  offset - CAP_DEPTH * radius;

/** 1, 2 or 5 times a power of ten. */
export function contourStep(extent: Box): number {
  const rough = length(boxSize(extent)) / 40;
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * (rough < 2 * power ? 1 : rough < 5 * power ? 2 : 5);
}

function sunView(direction: Vector, center: Vector, radius: number): Float32Array {
  const up: Vector = Math.abs(direction[1]) > 0.9 ? [1, 0, 0] : [0, 1, 0];
  const view = viewMatrix(add(center, scale(direction, radius)), scale(direction, -1), up);
  const half = 1.05 * radius;
  const lens = mat4.orthoZO([], -half, half, -half, half, -0.1 * radius, 2.1 * radius);
  return Float32Array.from(mat4.multiply([], lens, view));
}

type StageValues = Parameters<typeof STAGE.pack>[0];

/** What a tracer needs to know of a field that is drawn within `box`. */
function tracedWithin(
  box: Box,
  field: Field | undefined,
): Pick<StageValues, 'low' | 'high' | 'steep' | 'steepCount'> {
  const size = length(boxSize(box));
  const steep = (field ? steepRegionsOf(field) : []).flatMap((region) => {
    const { min, max } = intersectBoxes(region.box, growBox(box, size));
    const { lipschitzBound } = region;
    return isEmpty({ min, max }) ? [] : { low: min, high: max, lipschitzBound };
  });
  return { low: box.min, high: box.max, steep, steepCount: steep.length };
}

/** The stage's uniforms, for tracing another field on it. */
export const boundedBy = ({ values }: Stage, box: Box, field: Field): Float32Array =>
  STAGE.pack({ ...values, ...tracedWithin(box, field) });

export function setStage(scene: Scene, look: Look, section?: Section): Stage {
  const extent = sceneExtent(scene);
  const center = boxCenter(extent);
  const radius = length(boxSize(extent)) / 2;
  const reach = REACH * radius;
  const bounds = scene.field && boundsOf(scene.field, reach);
  const clipped = bounds && intersectBoxes(bounds, growBox(extent, HORIZON * radius));
  const box = clipped && !isEmpty(clipped) ? clipped : { min: center, max: center };
  // Paths are to meet what lit a prelit mesh, and that knew of no studio and no ground.
  const isBare = tracesPaths(look) && scene.meshes.some(({ prelit }) => prelit);
  // A plane that reaches down without end is a floor already.
  const hasGround =
    scene.ground && !isBare && bounds?.min[1] !== -Infinity && look.mode !== 'slice';
  const gridStep = hasGround ? 10 ** Math.round(Math.log10(radius / 6)) : 0;

  const own = scene.lights.filter((light) => light.kind !== 'sky').slice(0, MAX_LAMPS);
  const lamps = own.length > 0 || isBare ? own : STUDIO.lamps;
  const sky = scene.lights.find((light) => light.kind === 'sky') ?? (isBare ? NIGHT : STUDIO.sky);
  const shadowIndex = hasTriangles(scene)
    ? lamps.findIndex(({ kind, shadows }) => kind === 'sun' && shadows)
    : -1;
  const caster = shadowIndex < 0 ? undefined : lamps[shadowIndex];
  const shadowMatrix =
    caster?.kind === 'sun' ? sunView(caster.direction, center, radius) : undefined;

  const { axis, share } = look.mode === 'slice' ? look : { axis: 0, share: 0 };
  const values: StageValues = {
    ...tracedWithin(box, scene.field),
    reach,
    center,
    radius,
    skyColor: sky.color,
    bounceColor: sky.ground,
    backdrop: sky.backdrop,
    exposure: 2 ** scene.exposure,
    groundHeight: extent.min[1] - 1e-3 * radius,
    gridStep,
    hasMeshes: Number(hasTriangles(scene)),
    shadowMapLight: shadowIndex,
    shadowMatrix: shadowMatrix ?? mat4.create(),
    comparisonScale: look.mode === 'compare' ? look.scale : 1,
    slice: [
      ...vectorOf((each) => Number(each === axis)),
      mix(extent.min[axis], extent.max[axis], share),
    ],
    section: sectionPlane(section),
    contourStep: contourStep(extent),
    sliceReach: SLICE_REACH * radius,
    lightCount: lamps.length,
    lights: lamps.map((lamp) => ({
      vector: lamp.kind === 'sun' ? lamp.direction : lamp.position,
      isLamp: Number(lamp.kind !== 'sun'),
      color: lamp.color,
      softness: lamp.shadows ? lamp.softness : -1,
    })),
  };
  return {
    extent,
    radius,
    // A cap shows which shape lies deep under the surface.
    band: look.mode === 'slice' || section ? SLICE_REACH * radius : reach,
    lamps,
    section,
    values,
    uniforms: STAGE.pack(values),
    shadowMatrix,
  };
}
