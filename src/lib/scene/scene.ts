/** What a viewer shows. */
import { haveSameItems } from '$lib/core/arrays';
import { EMPTY_BOX, isFiniteBox, joinBoxes, type Box } from '$lib/core/geometry';
import { extentOf } from '$lib/field/bounds';
import type { Field } from '$lib/field/field';
import { meshBounds, type Mesh } from '$lib/mesh/mesh';

import type { Camera } from './camera';
import type { Overlay } from './guides';
import type { Light } from './lights';

export interface Scene {
  /** The union of all its fields. */
  readonly field?: Field;
  readonly meshes: readonly Mesh[];
  /** With none, it has a studio's. */
  readonly lights: readonly Light[];
  readonly overlays: readonly Overlay[];
  readonly camera?: Camera;
  readonly ground: boolean;
  /** In stops. */
  readonly exposure: number;
}

export const EMPTY_SCENE: Scene = {
  meshes: [],
  lights: [],
  overlays: [],
  ground: true,
  exposure: 0,
};

export const isBlank = ({ field, meshes, overlays }: Scene): boolean =>
  !field && meshes.length + overlays.length === 0;

const DEFAULT_EXTENT: Box = { min: [-1, 0, -1], max: [1, 1, 1] };

const extents = new WeakMap<Mesh | Field, Box>();

function cachedExtent(item: Mesh | Field): Box {
  const box = extents.get(item) ?? ('kind' in item ? extentOf(item) : meshBounds(item));
  extents.set(item, box);
  return box;
}

/** The box to frame, and the scale of shadows and the grid. It always has a size. */
export function sceneExtent({ field, meshes, overlays }: Scene): Box {
  const solids = [...meshes, ...(field ? [field] : [])].map(cachedExtent);
  const box = [...solids, ...overlays.map((overlay) => overlay.box)].reduce(joinBoxes, EMPTY_BOX);
  return isFiniteBox(box) && box.max.some((high, axis) => high > box.min[axis])
    ? box
    : DEFAULT_EXTENT;
}

export const differOnlyInOverlays = (a: Scene, b: Scene): boolean =>
  a.field === b.field &&
  haveSameItems(a.meshes, b.meshes) &&
  haveSameItems(a.lights, b.lights) &&
  a.ground === b.ground &&
  a.exposure === b.exposure &&
  JSON.stringify(sceneExtent(a)) === JSON.stringify(sceneExtent(b));
