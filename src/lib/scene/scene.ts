/** What a viewer shows. */
import { haveSameItems } from '$lib/core/arrays';
import type { HasAttachments } from '$lib/core/attachments';
import {
  boxCenter,
  boxSize,
  dot,
  EMPTY_BOX,
  joinBoxes,
  length,
  subtract,
  type Box,
} from '$lib/core/geometry';
import { extentOf, framedBox } from '$lib/field/bounds';
import type { Field } from '$lib/field/field';
import { meshBounds, type Mesh } from '$lib/mesh/mesh';
import { cameraFrame, frameBox, type Camera } from './camera';
import type { Overlay } from './guides';
import type { Light } from './lights';

/** What a feature's pass rasterises beside the meshes, from data that holds no triangles. */
export interface Model extends HasAttachments {
  /** Tells the pass which models are its own. */
  readonly kind: string;
  readonly box: Box;
  /** In seconds, if it moves with the clock. */
  readonly duration?: number;
}

/** The surfaces that a prelit mesh stands for. */
export interface Unlit {
  readonly fields: readonly Field[];
  readonly meshes: readonly Mesh[];
}

export interface Scene {
  /** The union of all its fields. */
  readonly field?: Field;
  readonly meshes: readonly Mesh[];
  readonly models: readonly Model[];
  /** With none, it has a studio's. */
  readonly lights: readonly Light[];
  readonly overlays: readonly Overlay[];
  /** They are not drawn. An export holds them in place of the prelit meshes. */
  readonly unlit?: readonly Unlit[];
  readonly camera?: Camera;
  readonly ground: boolean;
  /** In stops. */
  readonly exposure: number;
}

export const EMPTY_SCENE: Scene = {
  meshes: [],
  models: [],
  lights: [],
  overlays: [],
  ground: true,
  exposure: 0,
};

export const hasTriangles = ({ meshes, models }: Scene): boolean =>
  meshes.length + models.length > 0;

export const isBlank = ({ field, meshes, models, overlays }: Scene): boolean =>
  !field && meshes.length + models.length + overlays.length === 0;

export const isOnlyPictures = (scene: Scene): boolean =>
  !scene.field &&
  !hasTriangles(scene) &&
  !isBlank(scene) &&
  scene.overlays.every(({ isUpright }) => isUpright);

const extents = new WeakMap<Mesh | Field, Box>();

function cachedExtent(item: Mesh | Field): Box {
  const box = extents.get(item) ?? ('kind' in item ? extentOf(item) : meshBounds(item));
  extents.set(item, box);
  return box;
}

/** The box to frame, and the scale of shadows and the grid. It always has a size. */
export function sceneExtent({ field, meshes, models, overlays }: Scene): Box {
  const solids = [...meshes, ...(field ? [field] : [])].map(cachedExtent);
  const box = [...solids, ...[...models, ...overlays].map((each) => each.box)].reduce(
    joinBoxes,
    EMPTY_BOX,
  );
  return framedBox(box);
}

/** The camera, moved to take in the whole scene. Pictures are faced squarely. */
export const frameScene = (camera: Camera, scene: Scene, aspect: number): Camera =>
  frameBox(
    isOnlyPictures(scene) ? { ...camera, yaw: 0, pitch: 0 } : camera,
    sceneExtent(scene),
    aspect,
  );

/** In radii of the scene. The ground fades out within this. */
const CLEARANCE = 5;

/** The `setback` with which parallel rays start clear of the whole scene. */
export function setbackFor(camera: Camera, scene: Scene): number | undefined {
  if (!camera.isOrthographic) return undefined;
  const extent = sceneExtent(scene);
  const pastCenter = dot(subtract(camera.target, boxCenter(extent)), cameraFrame(camera).forward);
  return Math.max(pastCenter, 0) + (CLEARANCE * length(boxSize(extent))) / 2;
}

export const differOnlyInOverlays = (a: Scene, b: Scene): boolean =>
  a.field === b.field &&
  haveSameItems(a.meshes, b.meshes) &&
  haveSameItems(a.models, b.models) &&
  haveSameItems(a.lights, b.lights) &&
  a.ground === b.ground &&
  a.exposure === b.exposure &&
  JSON.stringify(sceneExtent(a)) === JSON.stringify(sceneExtent(b));
