import { ORIGIN } from '$lib/core/geometry';
import { box } from '$lib/field/kinds/box';
import { combine, differenceKind } from '$lib/field/kinds/combine';
import { transform } from '$lib/field/kinds/transform';
import { defineNode } from '$lib/graph/define-node';
import { FIELD_OUTPUT, LENGTH, placeShape, SHAPE } from '../shared';

export default defineNode({
  type: 'sdf/room',
  title: 'Room',
  description: 'Four walls on a floor, with a roof if wanted.',
  keywords:
    'level blockout walls house building hall arena corridor chamber interior dungeon greybox graybox',
  inputs: {},
  outputs: FIELD_OUTPUT,
  params: {
    size: {
      ...LENGTH,
      kind: 'vector',
      default: [4, 3, 4],
      range: [0, 12],
      main: true,
      axes: 'xyz',
      help: 'Its width and depth between the middles of its walls, so that neighbours share one, and its whole height.',
    },
    thickness: {
      ...LENGTH,
      default: 0.2,
      range: [0, 1],
      help: 'Of the walls, the floor and the roof.',
    },
    floor: { kind: 'boolean', default: true, help: 'Whether it has a floor.' },
    roof: { kind: 'boolean', default: false, main: true, help: 'Whether it has a roof.' },
    ...SHAPE,
  },
  evaluate({ params }) {
    const {
      size: [width, height, depth],
      thickness,
    } = params;
    // An open side is cut well beyond the walls, so that no skin is left over it.
    const bottom = params.floor ? thickness - height / 2 : -1.5 * height;
    const top = params.roof ? height / 2 - thickness : 1.5 * height;
    const outside = box([width + thickness, height, depth + thickness]);
    if (
      Math.min(width, depth) <= thickness ||
      Math.min(top, height / 2) <= Math.max(bottom, -height / 2)
    )
      return {
        ...placeShape(outside, params),
        warnings: ['It is solid: lower Thickness, or make it larger.'],
      };
    const inside = transform(
      box([width - thickness, top - bottom, depth - thickness]),
      [0, (top + bottom) / 2, 0],
      ORIGIN,
    );
    return placeShape(combine(differenceKind, [outside, inside]), params);
  },
});
