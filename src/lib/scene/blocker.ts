import { compose, invert, mapBox, placement, type Affine } from '$lib/core/affine';
import { centeredBox, ORIGIN, type Box, type Vector } from '$lib/core/geometry';
import type { Field } from '$lib/field/field';
import { box } from '$lib/field/kinds/box';
import { combine, differenceKind } from '$lib/field/kinds/combine';
import { transformBy } from '$lib/field/kinds/transform';

/** A blocking plane: a rectangle in the XY plane of its own frame, facing +Z. */
export interface Blocker {
  readonly frame: Affine;
  readonly width: number;
  readonly height: number;
  /** How far in front of it geometry is cut away. */
  readonly depth: number;
  readonly blocks: {
    readonly geometry: boolean;
    readonly routes: boolean;
    readonly light: boolean;
  };
}

/** As the parameters of a Blocking plane node. */
export interface Rectangle {
  readonly position: Vector;
  readonly rotation: Vector;
  readonly width: number;
  readonly height: number;
}

export const lightBlockerAt = ({ position, rotation, width, height }: Rectangle): Blocker => ({
  frame: placement(position, rotation),
  width,
  height,
  depth: 1,
  blocks: { geometry: false, routes: false, light: true },
});

export const blockerBox = ({ frame, width, height }: Blocker): Box =>
  mapBox(frame, centeredBox([width / 2, height / 2, 0]));

function cutter({ frame, width, height, depth }: Blocker): Field {
  const size: Vector = [width, height, depth];
  return transformBy(box(size), invert(compose(frame, placement([0, 0, depth / 2], ORIGIN))), 1);
}

/** Takes away what lies in front of those that block geometry. The cut shows the field's own material. */
export const cutByBlockers = (field: Field, blockers: readonly Blocker[]): Field =>
  combine(
    differenceKind,
    [field, ...blockers.filter(({ blocks }) => blocks.geometry).map(cutter)],
    {
      width: 0,
      keepMaterial: true,
    },
  );
